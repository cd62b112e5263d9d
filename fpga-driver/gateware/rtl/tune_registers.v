// The register map of ../../README.md. It needs only the AXI clock.
`default_nettype none

module tune_registers #(
    parameter ADC_HZ         = 250_000_000,
    parameter ADC_CHANNELS   = 2,
    parameter TAPS           = 96,
    parameter MIN_DECIMATION = 7,
    parameter NOT_A_BEAM     = 0
) (
    input wire clk,
    input wire reset,

    input  wire        write,
    input  wire [11:0] write_address,
    input  wire [31:0] write_value,
    input  wire [11:0] read_address,
    output reg  [31:0] read_value,

    input wire        adc_up,
    input wire [31:0] adc_rate_hz,
    input wire        turns_present,
    input wire        time_locked,
    input wire [31:0] overflows,
    input wire [15:0] filter_count,
    input wire        filter_loaded,

    output reg         enable,
    output reg  [ 9:0] decimation,
    output reg         two_channels,
    output reg  [14:0] frame_samples,
    output reg  [31:0] token,
    output reg         unframed,
    output reg         test_pattern,
    output reg  [ 4:0] shift,
    output reg  [31:0] next_second,
    output wire        filter_write,
    output reg         filter_changed
);
    localparam [11:0] ID = 12'h00, VERSION = 12'h04, FEATURES = 12'h08, ADC_CHANNELS_AT = 12'h0C;
    localparam [11:0] BAND_LOW_HZ = 12'h10, BAND_HIGH_HZ = 12'h14, OVERFLOWS = 12'h18, STATUS = 12'h1C;
    localparam [11:0] ENABLE = 12'h20, DECIMATION = 12'h24, CHANNELS = 12'h28, FRAME_SAMPLES = 12'h2C;
    localparam [11:0] TOKEN = 12'h30, CONTROL = 12'h34, ADC_RATE_HZ = 12'h38;
    localparam [11:0] FILTER_TAPS = 12'h40, FILTER_RATE_HZ = 12'h44, FILTER_MIN_DECIMATION = 12'h48;
    localparam [11:0] FILTER_MAX_DECIMATION = 12'h4C, FILTER_SHIFT = 12'h50, FILTER_LOW_HZ = 12'h54;
    localparam [11:0] FILTER_HIGH_HZ = 12'h58, FILTER_DATA = 12'h5C, FILTER_COUNT = 12'h60, NEXT_SECOND = 12'h64;

    localparam [31:0] LEAST = MIN_DECIMATION;
    localparam [31:0] MOST = 512;

    reg  [31:0] low_hz, high_hz;
    reg  [ 9:0] possible;
    reg         decimation_written, was_up;

    assign filter_write = write && write_address == FILTER_DATA;

    always @(posedge clk) begin
        filter_changed <= 0;
        if (write)
            case (write_address)
                ENABLE:         enable <= write_value[0];
                CHANNELS:       two_channels <= ADC_CHANNELS == 2 && write_value > 1;
                FRAME_SAMPLES:  frame_samples <= write_value > 16384 ? 15'd16384 : write_value[14:0];
                TOKEN:          token <= write_value;
                CONTROL:        {test_pattern, unframed} <= write_value[1:0];
                NEXT_SECOND:    next_second <= write_value;
                FILTER_SHIFT:   {shift, filter_changed} <= {write_value[4:0], write_value[4:0] != shift};
                FILTER_LOW_HZ:  {low_hz, filter_changed} <= {write_value, write_value != low_hz};
                FILTER_HIGH_HZ: {high_hz, filter_changed} <= {write_value, write_value != high_hz};
                default:        ;
            endcase

        possible           <= write_value < LEAST ? LEAST[9:0] : write_value > MOST ? MOST[9:0] : write_value[9:0];
        decimation_written <= write && write_address == DECIMATION;
        if (decimation_written) {decimation, filter_changed} <= {possible, possible != decimation};

        // No index can count the samples that a stopped clock did not take. The cleared token tells the host to.
        was_up <= adc_up;
        if (was_up && !adc_up) {enable, token} <= 0;

        if (reset) begin
            {enable, frame_samples, token, test_pattern, unframed, shift, next_second, low_hz, high_hz} <= 0;
            decimation     <= 40;
            two_channels   <= ADC_CHANNELS == 2;
            filter_changed <= 1;
        end
    end

    always @*
        case (read_address)
            ID:                    read_value = 32'h54554E45;
            VERSION:               read_value = 32'h00010001;
            FEATURES:              read_value = NOT_A_BEAM != 0 ? 32'h3F : 32'h3E;
            ADC_CHANNELS_AT:       read_value = ADC_CHANNELS;
            BAND_LOW_HZ:           read_value = filter_loaded ? low_hz : 0;
            BAND_HIGH_HZ:          read_value = filter_loaded ? high_hz : 0;
            OVERFLOWS:             read_value = overflows;
            STATUS:                read_value = {29'b0, time_locked, turns_present, adc_up};
            ENABLE:                read_value = {31'b0, enable};
            DECIMATION:            read_value = {22'b0, decimation};
            CHANNELS:              read_value = two_channels ? 2 : 1;
            FRAME_SAMPLES:         read_value = {17'b0, frame_samples};
            TOKEN:                 read_value = token;
            CONTROL:               read_value = {30'b0, test_pattern, unframed};
            ADC_RATE_HZ:           read_value = adc_rate_hz;
            FILTER_TAPS:           read_value = TAPS;
            FILTER_RATE_HZ:        read_value = ADC_HZ;
            FILTER_MIN_DECIMATION: read_value = LEAST;
            FILTER_MAX_DECIMATION: read_value = MOST;
            FILTER_SHIFT:          read_value = {27'b0, shift};
            FILTER_LOW_HZ:         read_value = low_hz;
            FILTER_HIGH_HZ:        read_value = high_hz;
            FILTER_COUNT:          read_value = {16'b0, filter_count};
            NEXT_SECOND:           read_value = next_second;
            default:               read_value = 0;
        endcase
endmodule

`default_nettype wire
