// A Verilated tune_board behind an interface that is the same for any parameters.
#pragma once

#include <cstdint>
#include <memory>

struct Parameters {
    int adc_hz, axi_hz, adc_channels, adc_bits, turn_harmonic, taps, buffer_banks, stream_bits;
};

// The board's inputs from the ADC and the machine. Samples are 16-bit, and the ADC keeps their high bits.
struct Pins {
    int16_t adc[2] = {0, 0};
    bool adc_ready = true, turn_clock = false, cycle_trigger = false, cycle_number_valid = false;
    bool beam_gate = true, pps = false;
    uint32_t cycle_number = 0;
};

// Both sides of the AXI ports.
struct Bus {
    bool resetn = false, awvalid = false, wvalid = false, bready = false, arvalid = false, rready = false;
    bool tready = false;
    uint32_t awaddr = 0, wdata = 0, wstrb = 0xF, araddr = 0;

    bool awready = false, wready = false, bvalid = false, arready = false, rvalid = false;
    bool tvalid = false, tlast = false;
    uint32_t rdata = 0, responses = 0;
    uint64_t tkeep = 0;
    uint8_t tdata[64] = {};
};

class Model {
  public:
    virtual ~Model() = default;
    virtual Parameters parameters() const = 0;
    virtual void adc_edge(const Pins &pins) = 0;
    // Leaves in `bus` the board's outputs as they were just before the edge.
    virtual void axi_edge(Bus &bus) = 0;
};

// The Makefile gives their parameters. Every register that the Verilog does not initialise starts at random.
std::unique_ptr<Model> full_model(int seed);
std::unique_ptr<Model> small_model(int seed);
std::unique_ptr<Model> slow_model(int seed);
