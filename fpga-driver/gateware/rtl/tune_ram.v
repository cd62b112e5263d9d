// BANKS times 32,768 words of block RAM, with registers of its own around each bank. A read takes 4 cycles.
`default_nettype none

module tune_ram #(
    parameter BANKS = 10
) (
    input  wire        clk,
    input  wire        write,
    input  wire [20:0] write_address,
    input  wire [31:0] write_value,
    input  wire [20:0] read_address,
    output reg  [31:0] read_value
);
    wire [32*BANKS-1:0] outputs;
    reg  [        17:0] banks;  // Of the three reads under way

    genvar b;
    generate
        for (b = 0; b < BANKS; b = b + 1) begin : bank
            tune_ram_bank ram (
                .clk(clk), .write(write && write_address[20:15] == b), .write_address(write_address[14:0]),
                .write_value(write_value),
                .read_address(read_address[14:0]), .read_value(outputs[32*b+:32]));
        end
    endgenerate

    always @(posedge clk) begin
        banks      <= {banks[11:0], read_address[20:15]};
        read_value <= outputs[32*banks[17:12]+:32];
    end
endmodule

`default_nettype wire
