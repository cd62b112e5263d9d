// A ring of whole frames: the paper's ping-pong buffers, with as many buffers as fit. The sender sees a frame only once
// it is closed. One that finds no room, at any of its words, is taken back whole and counted.
`default_nettype none

module tune_frame_buffer #(
    parameter BANKS = 10
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        enable,  // While it is low, the frames here are given up.
    output reg  [31:0] overflows,

    // From the framer: a word at most once in 3 cycles
    input wire         open,
    input wire         store,
    input wire         again,
    input wire [ 31:0] word,
    input wire         close,
    input wire [339:0] description,

    // To the sender. A frame is here from 2 cycles after its `pop` until the next.
    output wire         waiting,
    input  wire         pop,
    output reg          stale,    // It was stored before `enable` was last low.
    output reg  [339:0] frame,
    input  wire         read,     // Takes its next word,
    output wire [ 31:0] payload,  // which is here 4 cycles later.
    input  wire         finish    // Frees its room.
);
    localparam [31:0] WORDS = BANKS * 32768;
    localparam [31:0] LAST = WORDS - 1;
    localparam FRAMES_LOG2 = 9;

    // Addresses wrap at the end of the RAM, and totals of words at 2^22.
    reg  [20:0] free_address, latest_address, start_address, end_address, read_address;
    reg  [21:0] stored, stored_at_start, stored_at_end, freed, used;
    wire [382:0] queued;
    wire [FRAMES_LOG2:0] frames;
    reg  [FRAMES_LOG2:0] stale_frames;
    reg keeping, room, slot, dropped;

    wire writes = store && keeping && (again || room);
    wire no_room = store && keeping && !again && !room;

    tune_ram #(.BANKS(BANKS)) ram (
        .clk(clk), .write(writes), .write_address(again ? latest_address : free_address), .write_value(word),
        .read_address(read_address), .read_value(payload));
    tune_fifo #(.BITS(383), .DEPTH_LOG2(FRAMES_LOG2)) queue (
        .clk(clk), .reset(reset), .push(close && keeping && enable), .in({description, free_address, stored}),
        .pop(pop), .out(queued), .count(frames));

    assign waiting = frames != 0;

    always @(posedge clk) begin
        used <= stored - freed;
        room <= used < WORDS[21:0];
        slot <= frames < (1 << FRAMES_LOG2) - 1;  // One more may be closing.

        if (writes && !again) begin
            latest_address <= free_address;
            free_address   <= free_address == LAST[20:0] ? 0 : free_address + 1'b1;
            stored         <= stored + 1'b1;
        end
        if (close) keeping <= 0;
        if (keeping && (no_room || !enable)) {keeping, free_address, stored} <= {1'b0, start_address, stored_at_start};
        if (open && enable) {keeping, start_address, stored_at_start} <= {slot, free_address, stored};

        dropped <= enable && (no_room || (open && !slot));
        if (dropped) overflows <= overflows + 1'b1;

        {frame, end_address, stored_at_end} <= queued;
        if (pop) begin
            stale <= stale_frames != 0;
            if (stale_frames != 0) stale_frames <= stale_frames - 1'b1;
        end
        if (!enable) {stale, stale_frames} <= {1'b1, frames - {{FRAMES_LOG2{1'b0}}, pop}};

        if (read) read_address <= read_address == LAST[20:0] ? 0 : read_address + 1'b1;
        if (finish) {read_address, freed} <= {end_address, stored_at_end};

        if (reset) {keeping, free_address, stored, read_address, freed, dropped, overflows, stale_frames} <= 0;
    end
endmodule

`default_nettype wire
