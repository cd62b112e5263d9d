// Brings levels into a clock domain. Each bit crosses on its own, so a word must be Gray-coded.
`default_nettype none

module tune_sync #(
    parameter BITS = 1
) (
    input  wire            clk,
    input  wire [BITS-1:0] in,
    output wire [BITS-1:0] out
);
    (* ASYNC_REG = "TRUE" *) reg [BITS-1:0] crossing = 0;
    (* ASYNC_REG = "TRUE" *) reg [BITS-1:0] settled = 0;

    always @(posedge clk) begin
        crossing <= in;
        settled  <= crossing;
    end

    assign out = settled;
endmodule

`default_nettype wire
