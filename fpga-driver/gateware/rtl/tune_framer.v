// Cuts the samples into frames, and hands their words to the frame buffer.
//
// A sample takes three cycles: judge whether it begins a frame, close the old frame and open the new, store. So a
// frame is closed by the sample after its last, whose measurement of f0 is the newest that there is.
`default_nettype none

module tune_framer #(
    parameter TAPS = 96
) (
    input wire clk,
    input wire reset,

    // Settings and status
    input wire        adc_up,
    input wire        filter_loaded,
    input wire        filter_changing,
    input wire [ 9:0] decimation,
    input wire        two_channels,
    input wire [14:0] frame_samples,
    input wire [31:0] token,
    input wire        test_pattern,

    // From the sampler
    input  wire        available,
    output wire        pop,
    input  wire [31:0] values,
    input  wire [ 1:0] clipped,
    input  wire        cycle_start,
    input  wire        cycle_known,
    input  wire [31:0] cycle,
    input  wire        beam,
    input  wire        unix_time,
    input  wire [31:0] seconds,
    input  wire [29:0] nanos,
    input  wire [19:0] tick,
    input  wire        f0_known,
    input  wire [31:0] ratio,
    input  wire [31:0] growth,
    input  wire [19:0] ratio_tick,

    // To the frame buffer. `open` may come with `close`, and `store` comes a cycle after it at the soonest.
    output reg          open,
    output reg          store,
    output reg          again,  // The word replaces the last one stored.
    output reg  [ 31:0] word,
    output reg          close,
    output reg  [339:0] description  // At `close`; tune_header takes it apart.
);
    // A change has left the filter, the delay line and the 16-word crossing after this many samples.
    localparam [31:0] SETTLING = TAPS + 24;

    // `f0_known` is ahead of the samples by the filter's delay. A turn clock that stops as the gate closes has failed
    // this many samples before the last frame with beam ends, at most, and that frame keeps its f0.
    localparam [31:0] GRACE = TAPS / 2 + 4;

    reg judging, cutting, storing, cut, usable, pattern_wanted, in_frame;
    reg [7:0] unsettled, grace;
    reg [63:0] index;
    reg index_carries;

    // Of the open frame
    reg [14:0] samples, limit;
    reg [31:0] sequence_number, frame_token, frame_seconds, frame_cycle;
    reg [63:0] first_index;
    reg [29:0] frame_nanos;
    reg [19:0] first_tick;
    reg [9:0] frame_decimation;
    reg [1:0] any_clipped;
    reg two, pattern, numbered, empty_ring, unix, jumped, starts_cycle;

    wire        usable_now = unsettled == 0 && (filter_loaded || test_pattern);
    wire [19:0] ticks = tick - first_tick;
    wire        measured = (f0_known || (!beam && grace != 0)) && !empty_ring;
    wire [31:0] pair = pattern ? {~index[15:0], index[15:0]} : values;

    assign pop = available && !judging && !cutting;

    always @(posedge clk) begin
        {storing, cutting, judging} <= {cutting, judging, pop};
        {open, store, close} <= 0;

        // No frame outlasts the f0 meter's gate, so that one measurement serves all of it.
        cut <= !in_frame || !usable_now || cycle_start || beam == empty_ring || samples == limit || ticks >= 65536;
        {usable, pattern_wanted} <= {usable_now, test_pattern};

        if (cutting && cut) begin
            close <= in_frame;
            description <= {
                two, samples,
                pattern, numbered, empty_ring, unix, jumped, starts_cycle, any_clipped,
                sequence_number, frame_token, first_index, frame_seconds, frame_nanos, frame_decimation, frame_cycle,
                measured ? {ratio, growth, first_tick - ratio_tick} : 84'b0
            };
            if (in_frame) sequence_number <= sequence_number + 1'b1;

            open     <= usable;
            in_frame <= usable;
            samples  <= 0;
            limit    <= frame_samples == 0 ? 15'd16384 : frame_samples;
            {two, pattern, jumped} <= {two_channels, pattern_wanted, !in_frame || pattern != pattern_wanted};
            {numbered, empty_ring, unix, starts_cycle} <= {cycle_known, !beam, unix_time, cycle_start};
            any_clipped <= 0;
            {frame_token, first_index, frame_seconds, frame_nanos} <= {token, index, seconds, nanos};
            {frame_decimation, frame_cycle, first_tick} <= {decimation, cycle_known ? cycle : 32'b0, tick};
        end

        index_carries <= &index[31:0];
        if (storing) begin
            index[31:0] <= index[31:0] + 1'b1;
            if (index_carries) index[63:32] <= index[63:32] + 1'b1;
            if (unsettled != 0) unsettled <= unsettled - 1'b1;
            if (grace != 0) grace <= grace - 1'b1;
            if (f0_known) grace <= GRACE[7:0];
            samples <= samples + 1'b1;
            if (!pattern) any_clipped <= any_clipped | (clipped & {two, 1'b1});
            store <= in_frame;
            again <= !two && samples[0];
            word  <= two ? pair : samples[0] ? {pair[15:0], word[15:0]} : {16'b0, pair[15:0]};
        end

        if (!adc_up || filter_changing) unsettled <= SETTLING[7:0];
        if (!adc_up) grace <= 0;
        if (reset) {storing, cutting, judging, open, store, close, in_frame, index, sequence_number} <= 0;
    end
endmodule

`default_nettype wire
