// Measures the turn clock against the ADC clock, with a gate of G = 2^16 cycles.
//
// The edges of the last 2 G cycles are counted with a triangular weight: two integrators and two combs. That averages
// the sampling error of every edge, needs no division, and on a linear ramp is exact at the triangle's tip. A third
// comb gives the slope. The results are renewed every G / 8 cycles, and the last good ones stay after a fault.
`default_nettype none

module tune_f0_meter (
    input  wire        clk,
    input  wire        reset,
    input  wire        turn_clock,  // Asynchronous
    input  wire [19:0] tick,        // Counts cycles
    output reg         known,       // Every edge that the results rest on was regular, and so was each since.
    output reg  [31:0] ratio,       // Edges per cycle, times 2^32
    output reg  [31:0] growth,      // By how much `ratio` grew in G cycles; signed
    output reg  [19:0] ratio_tick   // The tip of the triangle, to within the pipeline's few cycles
);
    // The three combs reach back 24 steps.
    localparam [4:0] STEPS_NEEDED = 26;

    wire turn, fault, counted, weighed, compared;
    wire [31:0] gate_sum, weighted, difference;
    reg  [31:0] turns, turn_sum;
    reg  [ 4:0] good_steps;
    reg         step;

    tune_turn_watch watch (.clk(clk), .reset(reset), .turn_clock(turn_clock), .turn(turn), .fault(fault));
    tune_comb count (.clk(clk), .reset(reset), .step(step), .in(turn_sum), .done(counted), .out(gate_sum));
    tune_comb weigh (.clk(clk), .reset(reset), .step(counted), .in(gate_sum), .done(weighed), .out(weighted));
    tune_comb compare (.clk(clk), .reset(reset), .step(weighed), .in(weighted), .done(compared), .out(difference));

    always @(posedge clk) begin
        if (turn) turns <= turns + 1'b1;
        turn_sum <= turn_sum + turns;
        step     <= &tick[12:0];
        known    <= good_steps == STEPS_NEEDED;
        if (compared && good_steps != STEPS_NEEDED) good_steps <= good_steps + 1'b1;
        if (compared && good_steps >= STEPS_NEEDED - 1'b1) begin
            ratio      <= weighted;
            growth     <= difference;
            ratio_tick <= tick - 20'd65536;
        end
        if (fault || reset) good_steps <= 0;
        if (reset) {turns, turn_sum} <= 0;
    end
endmodule

`default_nettype wire
