// Watches the ADC clock from the AXI clock, and measures it over each millisecond.
//
// `up` falls within 3 heartbeats of the clock's stopping, or at a `fault`, and rises after a whole millisecond without
// either. It is the ADC domain's reset, which is thus always held for a millisecond with that clock running.
`default_nettype none

module tune_clock_watch #(
    parameter ADC_HZ = 250_000_000,
    parameter AXI_HZ = 125_000_000
) (
    input wire adc_clk,

    input  wire        clk,
    input  wire        reset,
    input  wire        fault,
    output reg         up,
    output reg  [31:0] rate_hz  // 0 unless `up`
);
    localparam BEAT_CYCLES = 16;
    localparam [63:0] PATIENCE = 64'd2 * BEAT_CYCLES * AXI_HZ / (64'd1 * ADC_HZ) + 2;
    localparam [31:0] GATE_CYCLES = AXI_HZ / 1000;

    reg  [ 4:0] divider = 0;
    wire        heartbeat;
    reg         was, beat, silent, gate_ends;
    reg  [11:0] silence;
    reg  [19:0] elapsed;
    reg  [31:0] counted_hz;

    always @(posedge adc_clk) divider <= divider + 1'b1;

    tune_sync pulse (.clk(clk), .in(divider[4]), .out(heartbeat));

    always @(posedge clk) begin
        was    <= heartbeat;
        beat   <= heartbeat != was;
        silent <= silence >= PATIENCE[11:0];
        if (!silent) silence <= silence + 1'b1;
        if (beat || reset) silence <= 0;

        elapsed   <= elapsed + 1'b1;
        gate_ends <= elapsed == GATE_CYCLES[19:0] - 20'd2;
        if (beat) counted_hz <= counted_hz + BEAT_CYCLES * 1000;
        if (gate_ends) begin
            up         <= 1;
            rate_hz    <= counted_hz;
            elapsed    <= 0;
            counted_hz <= beat ? BEAT_CYCLES * 1000 : 0;
        end
        if (reset || silent || fault) {up, rate_hz, elapsed, gate_ends, counted_hz} <= 0;
    end
endmodule

`default_nettype wire
