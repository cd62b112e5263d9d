// The difference between a word and the one 8 steps before it, modulo 2^32. `done` follows `step` by 2 cycles.
`default_nettype none

module tune_comb (
    input  wire        clk,
    input  wire        reset,
    input  wire        step,
    input  wire [31:0] in,
    output reg         done,
    output reg  [31:0] out
);
    reg  [31:0] latest;
    reg         fetched;
    wire [31:0] earlier;

    tune_delay #(.BITS(32), .STEPS(8)) history (.clk(clk), .reset(reset), .step(step), .in(in), .out(earlier));

    always @(posedge clk) begin
        if (step) latest <= in;
        if (fetched) out <= latest - earlier;
        {done, fetched} <= {fetched, step};
    end
endmodule

`default_nettype wire
