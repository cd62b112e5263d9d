// Packs 32-bit words into the beats of an AXI4-Stream, and takes up its back-pressure. Only a beat with `tlast` can be
// partly filled.
`default_nettype none

module tune_stream #(
    parameter BITS = 128
) (
    input wire clk,
    input wire reset,

    output reg         room,  // For at least 8 more words
    input  wire        valid,
    input  wire [31:0] word,
    input  wire        last,

    output reg  [  BITS-1:0] tdata,
    output reg  [BITS/8-1:0] tkeep,
    output reg               tlast,
    output reg               tvalid,
    input  wire              tready
);
    localparam LANES = BITS / 32;

    wire [      5:0] count;
    wire [     31:0] next_word;
    wire             next_last;
    reg              fetched;
    reg  [LANES-1:0] lane;  // One-hot
    wire             takes = fetched && (!tvalid || tready);
    wire             pop = count != 0 && (!fetched || takes);
    wire             fills = next_last || lane[LANES-1];
    integer          i;

    tune_fifo #(.BITS(33), .DEPTH_LOG2(5)) queue (
        .clk(clk), .reset(reset), .push(valid), .in({last, word}), .pop(pop), .out({next_last, next_word}),
        .count(count));

    always @(posedge clk) begin
        room    <= count < 16;
        fetched <= pop || (fetched && !takes);
        if (tready) tvalid <= 0;
        if (takes) begin
            for (i = 0; i < LANES; i = i + 1)
                if (lane[i]) {tdata[32*i+:32], tkeep[4*i+:4]} <= {next_word, 4'hF};
                else if (lane[0]) {tdata[32*i+:32], tkeep[4*i+:4]} <= 0;
            tvalid <= fills;
            tlast  <= next_last;
            lane   <= fills ? 1 : lane << 1;
        end
        if (reset) begin
            {fetched, tvalid} <= 0;
            lane <= 1;
        end
    end
endmodule

`default_nettype wire
