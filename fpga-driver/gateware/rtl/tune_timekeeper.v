// Keeps time on the ADC clock, from 0 at reset, and steers it to the pulse per second.
//
// A pulse that comes a second (within 500 ppm) after the one before begins a new second, and corrects the rate by most
// of the error found. Any other pulse changes nothing but the lock. Without pulses, time runs on at the last rate.
`default_nettype none

module tune_timekeeper #(
    parameter ADC_HZ = 250_000_000,
    parameter LAG    = 9             // 6 or more
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        pps,          // Asynchronous
    input  wire [31:0] next_second,  // Each new value names the second that the next pulse begins.
    output reg  [31:0] seconds,      // The time is seconds * 10^9 + nanos,
    output reg  [29:0] nanos,        // and is LAG cycles behind that at the pin.
    output reg         locked,       // The last pulse was due within a microsecond, and the next is not overdue.
    output reg         named         // `seconds` counts from a value of `next_second`.
);
    localparam [63:0] HZ = 64'd1 * ADC_HZ;
    localparam [63:0] NOMINAL_STEP = ((64'd1_000_000_000 << 32) + HZ / 2) / HZ;
    localparam STEER_SHIFT = 32 - $clog2(ADC_HZ);
    localparam [29:0] SECOND = 1_000_000_000;
    localparam [29:0] EARLIEST = SECOND - 500_000;
    localparam [29:0] LATEST = SECOND + 500_000;

    reg [LAG-4:0] levels;

    wire        level;
    reg         edge_seen, timely, punctual, overdue, aligned, pulse, roll;
    reg  [39:0] step;  // Nanoseconds per cycle, times 2^32
    reg  [31:0] fraction;
    reg         carry;
    reg  [ 8:0] advance;
    reg  [29:0] since_edge, error;
    reg  [31:0] last_name;
    reg         name_waits;

    tune_sync pin (.clk(clk), .in(pps), .out(level));

    always @(posedge clk) begin
        {carry, fraction} <= {1'b0, fraction} + {1'b0, step[31:0]};
        advance           <= {1'b0, step[39:32]} + {8'b0, carry};

        levels    <= {levels[LAG-5:0], level};
        edge_seen <= levels[LAG-5] && !levels[LAG-4];
        if (!overdue) since_edge <= since_edge + {21'b0, advance};
        overdue  <= since_edge > LATEST;
        timely   <= since_edge > EARLIEST && !overdue;
        punctual <= since_edge > SECOND - 1000 && since_edge < SECOND + 1000;
        error    <= since_edge - SECOND;
        pulse    <= edge_seen && timely;
        if (overdue) locked <= 0;
        if (edge_seen) begin
            since_edge <= {21'b0, advance};
            overdue    <= 0;
            locked     <= timely && punctual;
        end

        // A second that no pulse ends runs over a little, and then gives the excess to the next.
        roll    <= nanos > LATEST && !roll && !pulse;
        aligned <= nanos > EARLIEST && nanos < LATEST;
        nanos   <= nanos + {21'b0, advance};
        if (roll) begin
            nanos   <= nanos + ({21'b0, advance} - SECOND);
            seconds <= seconds + 1'b1;
        end
        if (pulse) begin
            nanos   <= 0;
            seconds <= name_waits ? last_name : seconds + 1'b1;
            named   <= name_waits || (named && aligned);
            step    <= step - ({{10{error[29]}}, error} << STEER_SHIFT);
        end

        last_name <= next_second;
        if (pulse || roll) name_waits <= 0;
        if (next_second != last_name) name_waits <= 1;

        if (reset) begin
            {seconds, nanos, locked, named, name_waits, fraction, carry, pulse, roll, timely} <= 0;
            step       <= NOMINAL_STEP[39:0];
            since_edge <= LATEST + 1'b1;
            overdue    <= 1;
        end
    end
endmodule

`default_nettype wire
