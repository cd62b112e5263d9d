// result = addend + a * b, modulo 2^64, a bit of the signed `b` per cycle. It is there B_BITS + 2 cycles after `start`.
`default_nettype none

module tune_multiply #(
    parameter B_BITS = 32
) (
    input  wire              clk,
    input  wire              start,
    input  wire [      63:0] addend,
    input  wire [      63:0] a,
    input  wire [B_BITS-1:0] b,
    output reg  [      63:0] result
);
    reg [63:0] shifted, term;
    reg [B_BITS-1:0] bits, last;
    reg negative;

    always @(posedge clk) begin
        shifted  <= shifted << 1;
        bits     <= bits >> 1;
        last     <= last >> 1;
        term     <= bits[0] ? shifted ^ {64{last[0]}} : 0;
        negative <= bits[0] && last[0];
        result   <= result + term + {63'b0, negative};
        if (start) {result, shifted, bits, last, term, negative} <= {addend, a, b, 1'b1, {(B_BITS - 1) {1'b0}}, 65'b0};
    end
endmodule

`default_nettype wire
