// Two neighbouring taps of the polyphase filter, for every channel: one block RAM, and a multiply-accumulator each.
//
// A tap adds up a group of DECIMATION samples, each times its own coefficient. At the start of a group it carries on
// from the sum of the tap above it, so a sum moves down one tap per output sample and leaves tap 0 complete.
`default_nettype none

module tune_tap_pair #(
    parameter CHANNELS = 2
) (
    input wire        load_clk,
    input wire [ 1:0] load,          // Which of the two taps takes the coefficient
    input wire [ 8:0] load_address,
    input wire [15:0] load_value,

    input  wire                   clk,
    input  wire [            8:0] address,  // At cycle n
    input  wire [16*CHANNELS-1:0] samples,  // At n + 1
    input  wire                   first,    // At n + 2: that sample begins a group
    input  wire [48*CHANNELS-1:0] above,
    output wire [48*CHANNELS-1:0] sums      // At n + 4
);
    (* ram_style = "block" *) reg [31:0] coefficients[0:511];
    reg [31:0] fetched, pair;
    reg        restart;

    always @(posedge load_clk) begin
        if (load[0]) coefficients[load_address][15:0] <= load_value;
        if (load[1]) coefficients[load_address][31:16] <= load_value;
    end

    always @(posedge clk) begin
        fetched <= coefficients[address];
        pair    <= fetched;
        restart <= first;
    end

    genvar c;
    generate
        for (c = 0; c < CHANNELS; c = c + 1) begin : channel
            reg signed [15:0] sample;
            reg signed [31:0] lower_product, upper_product;
            reg        [47:0] lower, upper;

            always @(posedge clk) begin
                sample        <= samples[16*c+:16];
                lower_product <= sample * $signed(pair[15:0]);
                upper_product <= sample * $signed(pair[31:16]);
                lower         <= (restart ? upper : lower) + {{16{lower_product[31]}}, lower_product};
                upper         <= (restart ? above[48*c+:48] : upper) + {{16{upper_product[31]}}, upper_product};
            end

            assign sums[48*c+:48] = lower;
        end
    endgenerate
endmodule

`default_nettype wire
