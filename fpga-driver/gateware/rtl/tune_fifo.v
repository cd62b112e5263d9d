// A queue in one clock domain. A word is on `out` from the cycle after its `pop` until the next.
// The user must not push when it is full or pop when it is empty.
`default_nettype none

module tune_fifo #(
    parameter BITS       = 1,
    parameter DEPTH_LOG2 = 4
) (
    input  wire                clk,
    input  wire                reset,
    input  wire                push,
    input  wire [    BITS-1:0] in,
    input  wire                pop,
    output reg  [    BITS-1:0] out,
    output reg  [DEPTH_LOG2:0] count
);
    reg [BITS-1:0] words[0:(1<<DEPTH_LOG2)-1];
    reg [DEPTH_LOG2-1:0] head, tail;

    always @(posedge clk) begin
        if (push) begin
            words[tail] <= in;
            tail        <= tail + 1'b1;
        end
        if (pop) begin
            out  <= words[head];
            head <= head + 1'b1;
        end
        if (push != pop) count <= push ? count + 1'b1 : count - 1'b1;
        if (reset) {head, tail, count} <= 0;
    end
endmodule

`default_nettype wire
