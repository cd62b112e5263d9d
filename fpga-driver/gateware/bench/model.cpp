// Compiled once per set of parameters, which the Makefile gives as macros.
#include "model.h"

#include <cstring>

#include VBOARD_H

namespace {

class Verilated_board : public Model {
  public:
    explicit Verilated_board(int seed) {
        context.randReset(2);
        context.randSeed(seed);
        top = std::make_unique<VBOARD>(&context);
        top->adc_clk = 0;
        top->axi_aclk = 0;
        top->eval();
    }

    Parameters parameters() const override {
        return {ADC_HZ, AXI_HZ, ADC_CHANNELS, ADC_BITS, TURN_HARMONIC, TAPS, BUFFER_BANKS, STREAM_BITS};
    }

    void adc_edge(const Pins &pins) override {
        uint32_t codes = 0;
        for (int c = 0; c < ADC_CHANNELS; c++) {
            codes |= uint32_t(uint16_t(pins.adc[c]) >> (16 - ADC_BITS)) << (c * ADC_BITS);
        }
        top->adc_data = codes;
        top->adc_ready = pins.adc_ready;
        top->turn_clock = pins.turn_clock;
        top->cycle_trigger = pins.cycle_trigger;
        top->cycle_number = pins.cycle_number;
        top->cycle_number_valid = pins.cycle_number_valid;
        top->beam_gate = pins.beam_gate;
        top->pps = pins.pps;
        rise(top->adc_clk, top->axi_aclk);
    }

    // No output depends on an input without a register between, so the outputs can be read before `eval`.
    void axi_edge(Bus &bus) override {
        bus.awready = top->s_axil_awready;
        bus.wready = top->s_axil_wready;
        bus.bvalid = top->s_axil_bvalid;
        bus.arready = top->s_axil_arready;
        bus.rvalid = top->s_axil_rvalid;
        bus.rdata = top->s_axil_rdata;
        bus.responses = top->s_axil_bresp | top->s_axil_rresp;
        bus.tvalid = top->m_axis_tvalid;
        bus.tlast = top->m_axis_tlast;
        bus.tkeep = top->m_axis_tkeep;
        std::memcpy(bus.tdata, &top->m_axis_tdata, STREAM_BITS / 8);

        top->axi_aresetn = bus.resetn;
        top->s_axil_awaddr = bus.awaddr;
        top->s_axil_awvalid = bus.awvalid;
        top->s_axil_wdata = bus.wdata;
        top->s_axil_wstrb = bus.wstrb;
        top->s_axil_wvalid = bus.wvalid;
        top->s_axil_bready = bus.bready;
        top->s_axil_araddr = bus.araddr;
        top->s_axil_arvalid = bus.arvalid;
        top->s_axil_rready = bus.rready;
        top->m_axis_tready = bus.tready;
        rise(top->axi_aclk, top->adc_clk);
    }

  private:
    // Nothing happens on a falling edge, so each clock falls when that costs least.
    void rise(CData &clock, CData &other) {
        other = 0;
        if (clock) {
            clock = 0;
            top->eval();
        }
        clock = 1;
        top->eval();
    }

    VerilatedContext context;
    std::unique_ptr<VBOARD> top;
};

}  // namespace

std::unique_ptr<Model> FACTORY(int seed) { return std::make_unique<Verilated_board>(seed); }
