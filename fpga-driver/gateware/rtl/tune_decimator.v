// The polyphase bandpass decimator. With D = `decimation` and n the last sample of a group,
//
//     out = saturate(round(sum of h[i] * adc[n - i] / 2^shift)),  i = 0 to TAPS * D - 1.
//
// `valid` rises 9 cycles after adc[n] was sampled. Coefficient h[tap * D + address] is written in the loader's own
// clock domain. After any change, the next TAPS outputs are rubbish.
`default_nettype none

module tune_decimator #(
    parameter CHANNELS = 2,
    parameter ADC_BITS = 16,
    parameter TAPS     = 96
) (
    input wire        load_clk,
    input wire        load,
    input wire [ 6:0] load_tap,
    input wire [ 8:0] load_address,
    input wire [15:0] load_value,

    input  wire                         clk,
    input  wire                         reset,
    input  wire [                  9:0] decimation,
    input  wire [                  4:0] shift,
    input  wire [ADC_BITS*CHANNELS-1:0] adc,
    output wire                         valid,
    output wire [      16*CHANNELS-1:0] out,
    output wire [         CHANNELS-1:0] clipped  // The output saturated, or an input that it depends on did.
);
    localparam PAIRS = TAPS / 2;
    localparam [31:0] REACH = TAPS + 2;  // Up to two earlier outputs are still in the pipeline.

    // These reach every tap.
    (* max_fanout = 16 *) reg [8:0] address;
    (* max_fanout = 16 *) reg [16*CHANNELS-1:0] samples;
    (* max_fanout = 16 *) reg first;

    reg  [            9:0] remaining;
    reg  [            8:0] queued_address;
    reg  [            9:0] ended;  // Bit k: the last sample of a group was sampled k cycles ago.
    reg  [16*CHANNELS-1:0] caught, queued;
    wire [48*CHANNELS-1:0] sums[0:PAIRS];

    always @(posedge clk) begin
        remaining <= remaining == 0 ? decimation - 1'b1 : remaining - 1'b1;
        ended     <= {ended[8:0], remaining == 0};
        first     <= ended[3];
        {samples, queued}         <= {queued, caught};
        {address, queued_address} <= {queued_address, remaining[8:0]};
        if (reset) {remaining, ended} <= 0;
    end

    assign sums[PAIRS] = 0;
    assign valid = ended[9];

    genvar p, c;
    generate
        for (p = 0; p < PAIRS; p = p + 1) begin : pair
            tune_tap_pair #(.CHANNELS(CHANNELS)) taps (
                .load_clk(load_clk), .load(load && load_tap[6:1] == p ? {load_tap[0], !load_tap[0]} : 2'b00),
                .load_address(load_address), .load_value(load_value),
                .clk(clk), .address(address), .samples(samples), .first(first), .above(sums[p+1]), .sums(sums[p]));
        end

        for (c = 0; c < CHANNELS; c = c + 1) begin : channel
            wire [ADC_BITS-1:0] code = caught[16*c+15-:ADC_BITS];
            wire                saturated;
            reg                 extreme;
            reg  [        47:0] sum;
            reg  [         7:0] tainted;  // For how many more outputs a clipped input is in the filter

            always @(posedge clk) begin
                caught[16*c+:16]          <= 0;
                caught[16*c+15-:ADC_BITS] <= adc[ADC_BITS*c+:ADC_BITS];
                extreme                   <= code[ADC_BITS-2:0] == {(ADC_BITS - 1) {!code[ADC_BITS-1]}};
                sum                       <= sums[0][48*c+:48];
                if (valid && tainted != 0) tainted <= tainted - 1'b1;
                if (extreme) tainted <= REACH[7:0];
                if (reset) tainted <= 0;
            end

            tune_round round (.clk(clk), .shift(shift), .sum(sum), .value(out[16*c+:16]), .saturated(saturated));

            assign clipped[c] = saturated || tainted != 0;
        end
    endgenerate
endmodule

`default_nettype wire
