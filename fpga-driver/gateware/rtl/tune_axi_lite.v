// An AXI4-Lite slave for 32-bit registers. It answers everything with OKAY, and ignores writes of less than a word.
`default_nettype none

module tune_axi_lite (
    input wire clk,
    input wire reset,

    input  wire [11:0] awaddr,
    input  wire        awvalid,
    output reg         awready,
    input  wire [31:0] wdata,
    input  wire [ 3:0] wstrb,
    input  wire        wvalid,
    output wire        wready,
    output wire [ 1:0] bresp,
    output reg         bvalid,
    input  wire        bready,
    input  wire [11:0] araddr,
    input  wire        arvalid,
    output reg         arready,
    output reg  [31:0] rdata,
    output wire [ 1:0] rresp,
    output reg         rvalid,
    input  wire        rready,

    output reg         write,  // At most once in 4 cycles
    output reg  [11:0] write_address,
    output reg  [31:0] write_value,
    output reg  [11:0] read_address,
    input  wire [31:0] read_value
);
    reg writing, reading;

    always @(posedge clk) begin
        awready <= awvalid && wvalid && !awready && !writing && !bvalid;
        writing <= awready;
        write   <= awready && &wstrb;
        bvalid  <= writing || (bvalid && !bready);
        if (awready) {write_address, write_value} <= {awaddr, wdata};

        arready <= arvalid && !arready && !reading && !rvalid;
        reading <= arready;
        rvalid  <= reading || (rvalid && !rready);
        if (arready) read_address <= araddr;
        if (reading) rdata <= read_value;

        if (reset) {awready, writing, write, bvalid, arready, reading, rvalid} <= 0;
    end

    assign wready = awready;
    assign bresp  = 0;
    assign rresp  = 0;
endmodule

`default_nettype wire
