// The ADC clock's domain, and every crossing into or out of it. All ports but the pins belong to the AXI clock.
//
// Each output sample comes with its time and the timing system's lines, both held back by the filter's delay of
// TAPS / 2 samples, and with the newest measurement of f0.
`default_nettype none

module tune_sampler #(
    parameter ADC_HZ       = 250_000_000,
    parameter AXI_HZ       = 125_000_000,
    parameter ADC_CHANNELS = 2,
    parameter ADC_BITS     = 16,
    parameter TAPS         = 96
) (
    // The pins
    input wire                             adc_clk,
    input wire [ADC_BITS*ADC_CHANNELS-1:0] adc_data,
    input wire                             adc_ready,
    input wire                             turn_clock,
    input wire                             cycle_trigger,
    input wire [                     31:0] cycle_number,
    input wire                             cycle_number_valid,
    input wire                             beam_gate,
    input wire                             pps,

    input wire clk,
    input wire reset,

    // Settings
    input wire [ 9:0] decimation,
    input wire [ 4:0] shift,
    input wire [31:0] next_second,
    input wire        load,
    input wire [ 6:0] load_tap,
    input wire [ 8:0] load_address,
    input wire [15:0] load_value,

    // Status
    output wire        up,
    output wire [31:0] rate_hz,
    output wire        turns_present,
    output wire        time_locked,

    // A sample is here from the cycle after its `pop` until the next.
    output wire        available,
    input  wire        pop,
    output wire [31:0] values,
    output wire [ 1:0] clipped,
    output wire        cycle_start,
    output wire        cycle_known,
    output wire [31:0] cycle,
    output wire        beam,
    output wire        unix_time,
    output wire [31:0] seconds,
    output wire [29:0] nanos,
    output wire [19:0] tick,
    output wire        f0_known,
    output wire [31:0] ratio,
    output wire [31:0] growth,
    output wire [19:0] ratio_tick
);
    localparam CONTEXT_BITS = 35 + 63 + 20;
    localparam SAMPLE_BITS = 34 + CONTEXT_BITS + 85;

    wire adc_up, adc_overrun, adc_valid, adc_locked, adc_named, adc_known;
    wire adc_cycle_start, adc_cycle_known, adc_beam;
    wire [9:0] adc_decimation;
    wire [4:0] adc_shift;
    wire [31:0] adc_next_second, adc_cycle, adc_seconds, adc_ratio, adc_growth;
    wire [29:0] adc_nanos;
    wire [19:0] adc_ratio_tick;
    wire [16*ADC_CHANNELS-1:0] adc_values;
    wire [ADC_CHANNELS-1:0] adc_clipped;
    wire [CONTEXT_BITS-1:0] adc_context;
    reg adc_reset = 1;
    reg adc_push;
    reg [19:0] adc_tick;
    reg [31:0] adc_both_values;
    reg [1:0] adc_both_clipped;
    wire ready, overrun, empty, regular, locked;

    tune_sync #(.BITS(4)) status (
        .clk(clk), .in({adc_ready, adc_overrun, adc_known, adc_locked}), .out({ready, overrun, regular, locked}));
    tune_clock_watch #(.ADC_HZ(ADC_HZ), .AXI_HZ(AXI_HZ)) watch (
        .adc_clk(adc_clk), .clk(clk), .reset(reset), .fault(!ready || overrun), .up(up), .rate_hz(rate_hz));
    tune_sync run (.clk(adc_clk), .in(up), .out(adc_up));
    tune_sync_word #(.BITS(47)) settings (
        .in_clk(clk), .in({decimation, shift, next_second}),
        .out_clk(adc_clk), .out({adc_decimation, adc_shift, adc_next_second}));

    tune_decimator #(.CHANNELS(ADC_CHANNELS), .ADC_BITS(ADC_BITS), .TAPS(TAPS)) decimator (
        .load_clk(clk), .load(load), .load_tap(load_tap), .load_address(load_address), .load_value(load_value),
        .clk(adc_clk), .reset(adc_reset), .decimation(adc_decimation), .shift(adc_shift), .adc(adc_data),
        .valid(adc_valid), .out(adc_values), .clipped(adc_clipped));
    tune_f0_meter meter (
        .clk(adc_clk), .reset(adc_reset), .turn_clock(turn_clock), .tick(adc_tick),
        .known(adc_known), .ratio(adc_ratio), .growth(adc_growth), .ratio_tick(adc_ratio_tick));
    tune_timekeeper #(.ADC_HZ(ADC_HZ), .LAG(9)) timekeeper (
        .clk(adc_clk), .reset(adc_reset), .pps(pps), .next_second(adc_next_second),
        .seconds(adc_seconds), .nanos(adc_nanos), .locked(adc_locked), .named(adc_named));
    tune_machine_events events (
        .clk(adc_clk), .reset(adc_reset), .sample(adc_valid),
        .cycle_trigger(cycle_trigger), .cycle_number(cycle_number), .cycle_number_valid(cycle_number_valid),
        .beam_gate(beam_gate),
        .cycle_start(adc_cycle_start), .cycle_known(adc_cycle_known), .cycle(adc_cycle), .beam(adc_beam));
    tune_delay #(.BITS(CONTEXT_BITS), .STEPS(TAPS / 2)) filter_delay (
        .clk(adc_clk), .reset(adc_reset), .step(adc_valid),
        .in({adc_cycle_start, adc_cycle_known, adc_cycle, adc_beam,
             adc_locked && adc_named, adc_seconds, adc_nanos, adc_tick}),
        .out(adc_context));

    always @(posedge adc_clk) begin
        adc_reset <= !adc_up;
        adc_tick  <= adc_reset ? 0 : adc_tick + 1'b1;
        adc_push  <= adc_valid;
        {adc_both_values, adc_both_clipped} <= 0;
        adc_both_values[16*ADC_CHANNELS-1:0] <= adc_values;
        adc_both_clipped[ADC_CHANNELS-1:0]   <= adc_clipped;
    end

    tune_async_fifo #(.BITS(SAMPLE_BITS)) samples (
        .in_clk(adc_clk), .in_reset(adc_reset), .push(adc_push), .overrun(adc_overrun),
        .in({adc_both_values, adc_both_clipped, adc_context, adc_known, adc_ratio, adc_growth, adc_ratio_tick}),
        .out_clk(clk), .out_reset(!up), .empty(empty), .pop(pop),
        .out({values, clipped, cycle_start, cycle_known, cycle, beam, unix_time, seconds, nanos, tick,
              f0_known, ratio, growth, ratio_tick}));

    assign available     = up && !empty;
    assign turns_present = up && regular;
    assign time_locked   = up && locked;
endmodule

`default_nettype wire
