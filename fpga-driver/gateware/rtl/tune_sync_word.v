// Copies a word to another clock domain, whole, again and again. A copy takes about 4 cycles of each clock, and a value
// that lasts less may be missed. The handshake runs from configuration on, and needs no reset.
`default_nettype none

module tune_sync_word #(
    parameter BITS = 1
) (
    input  wire            in_clk,
    input  wire [BITS-1:0] in,
    input  wire            out_clk,
    output wire [BITS-1:0] out
);
    reg [BITS-1:0] held;
    reg [BITS-1:0] crossing;
    reg            offered = 0;
    reg            taken = 0;
    wire           offered_seen;
    wire           taken_seen;

    tune_sync offer (.clk(out_clk), .in(offered), .out(offered_seen));
    tune_sync take (.clk(in_clk), .in(taken), .out(taken_seen));

    always @(posedge in_clk)
        if (taken_seen == offered) begin
            held    <= in;
            offered <= !offered;
        end

    always @(posedge out_clk)
        if (offered_seen != taken) begin
            crossing <= held;
            taken    <= offered_seen;
        end

    assign out = crossing;
endmodule

`default_nettype wire
