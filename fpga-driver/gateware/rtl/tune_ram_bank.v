// 32,768 words of block RAM. A read takes 3 cycles.
`default_nettype none

module tune_ram_bank (
    input  wire        clk,
    input  wire        write,
    input  wire [14:0] write_address,
    input  wire [31:0] write_value,
    input  wire [14:0] read_address,
    output reg  [31:0] read_value
);
    (* ram_style = "block" *) reg [31:0] words[0:32767];
    reg        writing;
    reg [14:0] writing_at, reading_at;
    reg [31:0] written, fetched;

    always @(posedge clk) begin
        {writing, writing_at, written, reading_at} <= {write, write_address, write_value, read_address};
        if (writing) words[writing_at] <= written;
        fetched    <= words[reading_at];
        read_value <= fetched;
    end
endmodule

`default_nettype wire
