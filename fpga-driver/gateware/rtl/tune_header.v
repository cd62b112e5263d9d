// Turns a frame's description into the 19 words of its header, in the contract's units.
`default_nettype none

module tune_header #(
    parameter ADC_HZ        = 250_000_000,
    parameter TURN_HARMONIC = 1
) (
    input  wire         clk,
    input  wire [339:0] frame,  // Holds from `start` until the header has been read
    input  wire         start,
    output reg          done,   // Low from the cycle after `start`, for 65 cycles
    output reg  [ 14:0] payload_words,
    input  wire [  4:0] number,
    output reg  [ 31:0] word    // That of `number`, a cycle later
);
    localparam [63:0] HZ = 64'd1 * ADC_HZ;
    localparam [63:0] HARMONIC = 64'd1 * TURN_HARMONIC;
    localparam [63:0] F0_SCALE = (HZ * 16 + HARMONIC / 2) / HARMONIC;  // With 4 bits of fraction
    localparam [63:0] SLOPE_SCALE = HZ * HZ / HARMONIC >> 24;          // 2^24 / 2^32 per gate of 2^16 cycles

    wire        two;
    wire [14:0] samples;
    wire [ 7:0] flags;
    wire [31:0] sequence_number, token, seconds, cycle, ratio, growth;
    wire [63:0] index;
    wire [29:0] nanos;
    wire [ 9:0] decimation;
    wire [19:0] age;  // Cycles from the measurement of `ratio` to the first sample; signed

    assign {two, samples, flags, sequence_number, token, index, seconds, nanos, decimation, cycle, ratio, growth, age}
        = frame;

    reg  [ 6:0] elapsed;
    reg         extrapolated;
    wire [63:0] time_ns, slope;
    wire [31:0] first_ratio;
    wire [59:0] f0;
    wire [35:0] unused_bits;

    tune_multiply #(.B_BITS(33)) to_nanoseconds (
        .clk(clk), .start(start), .addend({34'b0, nanos}), .a(64'd1_000_000_000), .b({1'b0, seconds}),
        .result(time_ns));
    tune_multiply #(.B_BITS(20)) to_first_sample (
        .clk(clk), .start(start), .addend({16'b0, ratio, 16'h8000}), .a({{32{growth[31]}}, growth}), .b(age),
        .result({unused_bits[35:20], first_ratio, unused_bits[19:4]}));
    tune_multiply #(.B_BITS(32)) to_hertz (
        .clk(clk), .start(extrapolated), .addend(64'b0), .a(F0_SCALE), .b(first_ratio),
        .result({f0, unused_bits[3:0]}));
    tune_multiply #(.B_BITS(32)) to_slope (
        .clk(clk), .start(start), .addend(64'b0), .a(SLOPE_SCALE), .b(growth), .result(slope));

    // Long division of the ADC's rate by the decimation: the dividend leaves `rate` as the quotient enters it.
    reg  [63:0] rate;
    reg  [ 9:0] divisor, remainder;
    wire [10:0] trial = {remainder, rate[63]} - {1'b0, divisor};

    always @(posedge clk) begin
        if (!elapsed[6]) begin
            elapsed   <= elapsed + 1'b1;
            rate      <= {rate[62:0], !trial[10]};
            remainder <= trial[10] ? {remainder[8:0], rate[63]} : trial[9:0];
        end
        extrapolated  <= elapsed == 22;
        done          <= elapsed[6];
        payload_words <= two ? samples : (samples + 1'b1) >> 1;
        if (start) {elapsed, done, remainder, rate, divisor} <= {18'b0, HZ << 32, decimation};

        case (number)
            0:       word <= 32'hB7E1A55A;
            1:       word <= two ? 32'h00020001 : 32'h00010001;
            2:       word <= {24'b0, flags};
            3:       word <= {17'b0, samples};
            4:       word <= sequence_number;
            5:       word <= token;
            6:       word <= index[31:0];
            7:       word <= index[63:32];
            8:       word <= time_ns[31:0];
            9:       word <= time_ns[63:32];
            10:      word <= rate[31:0];
            11:      word <= rate[63:32];
            12:      word <= f0[31:0];
            13:      word <= {4'b0, f0[59:32]};
            14:      word <= slope[31:0];
            15:      word <= slope[63:32];
            16:      word <= cycle;
            default: word <= 0;
        endcase
    end
endmodule

`default_nettype wire
