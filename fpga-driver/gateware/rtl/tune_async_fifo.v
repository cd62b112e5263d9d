// 16 words between two clocks, with Gray-coded pointers. Both sides must be in reset together for some cycles of each.
// A word is on `out` from the cycle after its `pop` until the next.
`default_nettype none

module tune_async_fifo #(
    parameter BITS = 1
) (
    input  wire            in_clk,
    input  wire            in_reset,
    input  wire            push,
    input  wire [BITS-1:0] in,
    output reg             overrun,  // A word was pushed into a full queue; stays until reset.

    input  wire            out_clk,
    input  wire            out_reset,
    output wire            empty,
    input  wire            pop,
    output wire [BITS-1:0] out
);
    (* ram_style = "distributed" *) reg [BITS-1:0] words[0:15];
    reg  [BITS-1:0] crossing;
    reg  [     4:0] pushed, pushed_gray, popped, popped_gray;
    wire [     4:0] pushed_seen, popped_seen;
    wire [     4:0] next_pushed = pushed + 1'b1;
    wire [     4:0] next_popped = popped + 1'b1;
    wire            full = pushed_gray == (popped_seen ^ 5'b11000);

    tune_sync #(.BITS(5)) pushes (.clk(out_clk), .in(pushed_gray), .out(pushed_seen));
    tune_sync #(.BITS(5)) pops (.clk(in_clk), .in(popped_gray), .out(popped_seen));

    always @(posedge in_clk) begin
        if (push && full) overrun <= 1;
        if (push && !full && !overrun) begin
            words[pushed[3:0]] <= in;
            pushed             <= next_pushed;
            pushed_gray        <= next_pushed ^ (next_pushed >> 1);
        end
        if (in_reset) {overrun, pushed, pushed_gray} <= 0;
    end

    always @(posedge out_clk) begin
        if (pop) begin
            crossing    <= words[popped[3:0]];
            popped      <= next_popped;
            popped_gray <= next_popped ^ (next_popped >> 1);
        end
        if (out_reset) {popped, popped_gray} <= 0;
    end

    assign empty = popped_gray == pushed_seen;
    assign out   = crossing;
endmodule

`default_nettype wire
