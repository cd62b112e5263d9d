// Finds the turn clock's rising edges, and judges them. One missing or extra edge would put f0 out by a part in a
// thousand, so each period must be 8 to 511 cycles, and within 3 of the one before.
`default_nettype none

module tune_turn_watch (
    input  wire clk,
    input  wire reset,
    input  wire turn_clock,  // Asynchronous
    output reg  turn,        // 3 cycles after the edge was first sampled
    output reg  fault        // As soon as an edge is early or overdue
);
    wire       level;
    reg        was;
    reg  [9:0] period, shortest, longest;

    tune_sync pin (.clk(clk), .in(turn_clock), .out(level));

    always @(posedge clk) begin
        was   <= level;
        turn  <= level && !was;
        fault <= period[9] || period > longest || (turn && (period < 8 || period < shortest));
        if (!period[9]) period <= period + 1'b1;
        if (turn) begin
            period   <= 1;
            shortest <= period - 10'd3;
            longest  <= period + 10'd3;
        end
        if (reset) {period, shortest, longest} <= {10'd512, 20'd0};
    end
endmodule

`default_nettype wire
