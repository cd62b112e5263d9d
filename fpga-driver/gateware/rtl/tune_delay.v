// On each `step`, gives the word that went in STEPS steps before. It is ready in the next cycle, and rubbish for the
// first STEPS steps after a reset.
`default_nettype none

module tune_delay #(
    parameter BITS  = 1,
    parameter STEPS = 2
) (
    input  wire            clk,
    input  wire            reset,
    input  wire            step,
    input  wire [BITS-1:0] in,
    output reg  [BITS-1:0] out
);
    localparam AT_BITS = $clog2(STEPS);
    localparam [31:0] LAST = STEPS - 1;

    (* ram_style = "distributed" *) reg [BITS-1:0] words[0:STEPS-1];
    reg [AT_BITS-1:0] at;

    always @(posedge clk) begin
        if (step) begin
            out       <= words[at];
            words[at] <= in;
            at        <= at == LAST[AT_BITS-1:0] ? 0 : at + 1'b1;
        end
        if (reset) at <= 0;
    end
endmodule

`default_nettype wire
