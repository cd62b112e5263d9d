// Divides a sum by 2^shift, rounds halves upwards, and saturates to 16 bits. It takes 3 cycles.
`default_nettype none

module tune_round (
    input  wire               clk,
    input  wire        [ 4:0] shift,
    input  wire signed [47:0] sum,
    output reg         [15:0] value,
    output reg                saturated
);
    reg signed [48:0] halves;
    reg        [47:0] rounded;
    wire              fits = &rounded[47:15] || ~|rounded[47:15];

    always @(posedge clk) begin
        halves    <= $signed({sum, 1'b0}) >>> shift;
        rounded   <= halves[48:1] + {47'b0, halves[0]};
        value     <= fits ? rounded[15:0] : {rounded[47], {15{!rounded[47]}}};
        saturated <= !fits;
    end
endmodule

`default_nettype wire
