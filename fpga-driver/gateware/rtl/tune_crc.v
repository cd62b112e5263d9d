// Passes words on a cycle later, but puts the CRC-32 of those since the last seal in place of a word marked `seal`.
`default_nettype none

module tune_crc (
    input  wire        clk,
    input  wire        reset,
    input  wire        valid,
    input  wire        seal,
    input  wire [31:0] in,
    output reg  [31:0] out
);
    // Bit `row` of a CRC that has taken in a word is the parity of these bits of the old CRC XOR the word.
    function [31:0] taps(input [4:0] row);
        integer column, shifts;
        reg [31:0] state;
        for (column = 0; column < 32; column = column + 1) begin
            state = 1 << column;
            for (shifts = 0; shifts < 32; shifts = shifts + 1) state = (state >> 1) ^ (state[0] ? 32'hEDB88320 : 0);
            taps[column] = state[row];
        end
    endfunction

    reg  [31:0] crc;
    wire [31:0] next;

    genvar b;
    generate
        for (b = 0; b < 32; b = b + 1) begin : parity
            localparam [31:0] TAPS = taps(b);
            assign next[b] = ^((crc ^ in) & TAPS);
        end
    endgenerate

    always @(posedge clk) begin
        out <= seal ? ~crc : in;
        if (valid) crc <= next;
        if (reset || (valid && seal)) crc <= 32'hFFFFFFFF;
    end
endmodule

`default_nettype wire
