// Takes the coefficients in order, each with its number, and says when a whole filter is in place.
`default_nettype none

module tune_filter_loader #(
    parameter TAPS = 96
) (
    input wire        clk,
    input wire        forget,
    input wire [ 9:0] decimation,
    input wire        write,  // At most once in 4 cycles
    input wire [31:0] word,   // Holds for 3 cycles

    output reg  [15:0] count,
    output reg         loaded,
    output reg         load,
    output reg  [ 6:0] load_tap,
    output reg  [ 8:0] load_address,
    output wire [15:0] load_value
);
    localparam [31:0] LAST_TAP = TAPS - 1;

    reg checking, tap_ends;

    always @(posedge clk) begin
        checking <= write;
        load     <= checking && word[31:16] == count && !loaded;
        tap_ends <= {1'b0, load_address} == decimation - 1'b1;
        if (load) begin
            count        <= count + 1'b1;
            load_address <= tap_ends ? 0 : load_address + 1'b1;
            if (tap_ends) load_tap <= load_tap + 1'b1;
            loaded <= tap_ends && load_tap == LAST_TAP[6:0];
        end
        if (forget || (write && word[31:16] == 0)) {count, loaded, load, load_tap, load_address} <= 0;
    end

    assign load_value = word[15:0];
endmodule

`default_nettype wire
