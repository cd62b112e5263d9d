// The tune monitor's front end, from the ADC's samples to an XDMA core. ../../README.md is its contract with the host,
// and docs/gateware.md says how to connect it.
`default_nettype none

module tune_board #(
    parameter ADC_HZ        = 250_000_000,  // Of adc_clk, which is fixed: 4 to 250 MHz
    parameter AXI_HZ        = 125_000_000,  // Of axi_aclk: 62.5 to 250 MHz
    parameter ADC_CHANNELS  = 2,            // 1 or 2
    parameter ADC_BITS      = 16,           // 8 to 16
    parameter TURN_HARMONIC = 1,            // Rising edges of turn_clock per turn
    parameter TAPS          = 96,           // Multipliers per channel: even, 4 to 126
    parameter BUFFER_BANKS  = 10,           // Of 128 KiB: 1 to 63
    parameter STREAM_BITS   = 128,          // 64, 128, 256 or 512
    parameter NOT_A_BEAM    = 0             // 1 on a test stand, so that the IOC labels the data as simulated
) (
    input wire                             adc_clk,
    input wire [ADC_BITS*ADC_CHANNELS-1:0] adc_data,  // Two's complement, X in the low bits

    // Asynchronous
    input wire        adc_ready,           // The ADC's clock is locked and its data are aligned.
    input wire        turn_clock,
    input wire        cycle_trigger,       // A cycle starts at the rising edge.
    input wire [31:0] cycle_number,        // Steady from the trigger's edge for 6 cycles of adc_clk
    input wire        cycle_number_valid,  // The same; 0 where there is no number
    input wire        beam_gate,           // 0: the ring is empty. 1 where there is no gate.
    input wire        pps,                 // A second starts at the rising edge.

    input wire axi_aclk,
    input wire axi_aresetn,

    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready,

    output wire [  STREAM_BITS-1:0] m_axis_tdata,
    output wire [STREAM_BITS/8-1:0] m_axis_tkeep,
    output wire                     m_axis_tlast,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready
);
    // The framer takes 3 cycles per sample, of an AXI clock that may be 3 % slow.
    localparam SUSTAINED = 31 * (ADC_HZ / 1000) / (AXI_HZ / 100) + 1;
    localparam MIN_DECIMATION = SUSTAINED > 4 ? SUSTAINED : 4;

    generate
        if (ADC_HZ < 4_000_000 || ADC_HZ > 250_000_000 || AXI_HZ < 62_500_000 || AXI_HZ > 250_000_000
            || ADC_CHANNELS < 1 || ADC_CHANNELS > 2 || ADC_BITS < 8 || ADC_BITS > 16 || TURN_HARMONIC < 1
            || TAPS < 4 || TAPS > 126 || TAPS % 2 != 0 || BUFFER_BANKS < 1 || BUFFER_BANKS > 63
            || STREAM_BITS < 64 || STREAM_BITS % 64 != 0) begin : refused
            a_parameter_of_tune_board_is_out_of_range see_its_comments ();
        end
    endgenerate

    wire clk = axi_aclk;
    wire reset = !axi_aresetn;

    wire write;
    wire [11:0] write_address, read_address;
    wire [31:0] write_value, read_value;

    tune_axi_lite bus (
        .clk(clk), .reset(reset),
        .awaddr(s_axil_awaddr), .awvalid(s_axil_awvalid), .awready(s_axil_awready),
        .wdata(s_axil_wdata), .wstrb(s_axil_wstrb), .wvalid(s_axil_wvalid), .wready(s_axil_wready),
        .bresp(s_axil_bresp), .bvalid(s_axil_bvalid), .bready(s_axil_bready),
        .araddr(s_axil_araddr), .arvalid(s_axil_arvalid), .arready(s_axil_arready),
        .rdata(s_axil_rdata), .rresp(s_axil_rresp), .rvalid(s_axil_rvalid), .rready(s_axil_rready),
        .write(write), .write_address(write_address), .write_value(write_value), .read_address(read_address),
        .read_value(read_value));

    wire adc_up, turns_present, time_locked, enable, two_channels, unframed, test_pattern;
    wire filter_write, filter_changed, filter_loaded, load;
    wire [31:0] adc_rate_hz, overflows, token, next_second;
    wire [15:0] filter_count, load_value;
    wire [14:0] frame_samples;
    wire [9:0] decimation;
    wire [8:0] load_address;
    wire [6:0] load_tap;
    wire [4:0] shift;

    tune_registers #(
        .ADC_HZ(ADC_HZ), .ADC_CHANNELS(ADC_CHANNELS), .TAPS(TAPS), .MIN_DECIMATION(MIN_DECIMATION),
        .NOT_A_BEAM(NOT_A_BEAM)
    ) registers (
        .clk(clk), .reset(reset), .write(write), .write_address(write_address), .write_value(write_value),
        .read_address(read_address), .read_value(read_value),
        .adc_up(adc_up), .adc_rate_hz(adc_rate_hz), .turns_present(turns_present), .time_locked(time_locked),
        .overflows(overflows), .filter_count(filter_count), .filter_loaded(filter_loaded),
        .enable(enable), .decimation(decimation), .two_channels(two_channels), .frame_samples(frame_samples),
        .token(token), .unframed(unframed), .test_pattern(test_pattern), .shift(shift), .next_second(next_second),
        .filter_write(filter_write), .filter_changed(filter_changed));

    tune_filter_loader #(.TAPS(TAPS)) loader (
        .clk(clk), .forget(filter_changed), .decimation(decimation), .write(filter_write), .word(write_value),
        .count(filter_count), .loaded(filter_loaded), .load(load), .load_tap(load_tap), .load_address(load_address),
        .load_value(load_value));

    wire available, pop_sample, cycle_start, cycle_known, beam, unix_time, f0_known;
    wire [31:0] values, cycle, seconds, ratio, growth;
    wire [29:0] nanos;
    wire [19:0] tick, ratio_tick;
    wire [1:0] clipped;

    tune_sampler #(
        .ADC_HZ(ADC_HZ), .AXI_HZ(AXI_HZ), .ADC_CHANNELS(ADC_CHANNELS), .ADC_BITS(ADC_BITS), .TAPS(TAPS)
    ) sampler (
        .adc_clk(adc_clk), .adc_data(adc_data), .adc_ready(adc_ready), .turn_clock(turn_clock),
        .cycle_trigger(cycle_trigger), .cycle_number(cycle_number), .cycle_number_valid(cycle_number_valid),
        .beam_gate(beam_gate), .pps(pps),
        .clk(clk), .reset(reset), .decimation(decimation), .shift(shift), .next_second(next_second), .load(load),
        .load_tap(load_tap), .load_address(load_address), .load_value(load_value),
        .up(adc_up), .rate_hz(adc_rate_hz), .turns_present(turns_present), .time_locked(time_locked),
        .available(available), .pop(pop_sample), .values(values), .clipped(clipped), .cycle_start(cycle_start),
        .cycle_known(cycle_known), .cycle(cycle), .beam(beam), .unix_time(unix_time), .seconds(seconds),
        .nanos(nanos), .tick(tick), .f0_known(f0_known), .ratio(ratio), .growth(growth), .ratio_tick(ratio_tick));

    wire open, store, again, close;
    wire [31:0] stored_word;
    wire [339:0] description;

    tune_framer #(.TAPS(TAPS)) framer (
        .clk(clk), .reset(reset), .adc_up(adc_up), .filter_loaded(filter_loaded),
        .filter_changing(filter_changed || load),
        .decimation(decimation), .two_channels(two_channels), .frame_samples(frame_samples), .token(token),
        .test_pattern(test_pattern),
        .available(available), .pop(pop_sample), .values(values), .clipped(clipped), .cycle_start(cycle_start),
        .cycle_known(cycle_known), .cycle(cycle), .beam(beam), .unix_time(unix_time), .seconds(seconds),
        .nanos(nanos), .tick(tick), .f0_known(f0_known), .ratio(ratio), .growth(growth), .ratio_tick(ratio_tick),
        .open(open), .store(store), .again(again), .word(stored_word), .close(close), .description(description));

    wire waiting, pop_frame, stale, read, finish;
    wire [31:0] payload;
    wire [339:0] frame;

    tune_frame_buffer #(.BANKS(BUFFER_BANKS)) buffer (
        .clk(clk), .reset(reset), .enable(enable), .overflows(overflows), .open(open), .store(store), .again(again),
        .word(stored_word), .close(close), .description(description),
        .waiting(waiting), .pop(pop_frame), .stale(stale), .frame(frame), .read(read), .payload(payload),
        .finish(finish));

    wire room, valid, last;
    wire [31:0] word;

    tune_sender #(.ADC_HZ(ADC_HZ), .TURN_HARMONIC(TURN_HARMONIC)) sender (
        .clk(clk), .reset(reset), .unframed(unframed), .waiting(waiting), .pop(pop_frame), .stale(stale),
        .frame(frame), .read(read), .payload(payload), .finish(finish),
        .room(room), .valid(valid), .word(word), .last(last));

    tune_stream #(.BITS(STREAM_BITS)) stream (
        .clk(clk), .reset(reset), .room(room), .valid(valid), .word(word), .last(last),
        .tdata(m_axis_tdata), .tkeep(m_axis_tkeep), .tlast(m_axis_tlast), .tvalid(m_axis_tvalid),
        .tready(m_axis_tready));
endmodule

`default_nettype wire
