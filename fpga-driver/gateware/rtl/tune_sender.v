// Sends the buffer's frames, a 32-bit word per cycle: header, CRC, samples, zeros, CRC.
//
// Nothing here stalls. A word is begun only while `room` promises a place for it and for the 6 that may be under way.
`default_nettype none

module tune_sender #(
    parameter ADC_HZ        = 250_000_000,
    parameter TURN_HARMONIC = 1
) (
    input wire clk,
    input wire reset,
    input wire unframed,

    // The frame buffer
    input  wire         waiting,
    output reg          pop,
    input  wire         stale,
    input  wire [339:0] frame,
    output wire         read,
    input  wire [ 31:0] payload,
    output reg          finish,

    input  wire        room,
    output reg         valid,
    output wire [31:0] word,
    output reg         last
);
    localparam [2:0] IDLE = 0, FETCH = 1, COMPUTE = 2, HEADER = 3, SAMPLES = 4, TAIL = 5;

    reg  [ 2:0] state;
    reg  [ 4:0] number;     // Of the header's word
    reg  [14:0] remaining;  // Words of samples
    reg  [ 1:0] lane;       // Words since the header, modulo 4
    reg         popped, start;
    wire        done;
    wire [14:0] payload_words;
    wire [31:0] header_word;

    tune_header #(.ADC_HZ(ADC_HZ), .TURN_HARMONIC(TURN_HARMONIC)) header (
        .clk(clk), .frame(frame), .start(start), .done(done), .payload_words(payload_words), .number(number),
        .word(header_word));

    wire begins = room && state >= HEADER;
    wire ends_header = state == HEADER && number == 19;
    wire ends_frame = state == TAIL && lane == 3;

    assign read = room && state == SAMPLES;

    always @(posedge clk) begin
        {pop, finish} <= 0;
        {start, popped} <= {popped, pop};
        case (state)
            IDLE:  if (waiting) {pop, state} <= {1'b1, FETCH};
            FETCH: if (start) state <= COMPUTE;
            COMPUTE: begin
                {number, lane, remaining} <= {7'b0, payload_words};
                if (stale) {finish, state} <= {1'b1, IDLE};
                else if (done && room) state <= HEADER;
            end
            HEADER:
            if (room) begin
                number <= number + 1'b1;
                if (ends_header) state <= SAMPLES;
            end
            SAMPLES:
            if (room) begin
                {lane, remaining} <= {lane + 1'b1, remaining - 1'b1};
                if (remaining == 1) state <= TAIL;
            end
            default:
            if (room) begin
                lane <= lane + 1'b1;
                if (ends_frame) {finish, state} <= {1'b1, IDLE};
            end
        endcase
        if (reset) {state, pop, popped, start, finish} <= 0;
    end

    // Each word's kind waits here for the RAM.
    reg [4:0] valids, seals, lasts;
    reg [3:0] headers, payloads;
    reg [95:0] header_words;
    reg [31:0] chosen;

    tune_crc sealer (.clk(clk), .reset(reset), .valid(valids[4]), .seal(seals[4]), .in(chosen), .out(word));

    always @(posedge clk) begin
        {valid, valids} <= reset ? 6'b0 : {valids, begins};
        {last, lasts}   <= {lasts, ends_frame && !unframed};
        seals           <= {seals[3:0], ends_header || ends_frame};
        headers         <= {headers[2:0], state == HEADER};
        payloads        <= {payloads[2:0], state == SAMPLES};
        header_words    <= {header_words[63:0], header_word};
        chosen          <= headers[3] ? header_words[95:64] : payloads[3] ? payload : 0;
    end
endmodule

`default_nettype wire
