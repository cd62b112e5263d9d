// Gathers what the timing system's lines did between one output sample and the next. The outputs hold at `sample`.
`default_nettype none

module tune_machine_events (
    input wire clk,
    input wire reset,
    input wire sample,

    // Asynchronous
    input wire        cycle_trigger,
    input wire [31:0] cycle_number,
    input wire        cycle_number_valid,
    input wire        beam_gate,

    output reg         cycle_start,
    output wire        cycle_known,
    output wire [31:0] cycle,
    output reg         beam
);
    wire        trigger, gate;
    reg         was, triggered;
    reg  [32:0] crossing;  // Taken only while the trigger's edge vouches that the lines are steady

    tune_sync #(.BITS(2)) pins (.clk(clk), .in({cycle_trigger, beam_gate}), .out({trigger, gate}));

    always @(posedge clk) begin
        was         <= trigger;
        triggered   <= trigger && !was;
        cycle_start <= triggered || (cycle_start && !sample);
        beam        <= gate || (beam && !sample);
        if (triggered) crossing <= {cycle_number_valid, cycle_number};
        if (reset) {cycle_start, beam, crossing} <= 0;
    end

    assign {cycle_known, cycle} = crossing;
endmodule

`default_nettype wire
