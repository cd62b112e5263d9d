#include "board.h"

#include <cstring>

Board::Board(std::unique_ptr<Model> verilated, int seed)
    : is(verilated->parameters()), random(seed), model(std::move(verilated)) {
    set_axi_hz(is.axi_hz * 0.99871);
    reset();
}

void Board::set_axi_hz(double hz) { axi_period = int64_t(is.adc_hz / hz * (1 << 20)); }

void Board::reset() {
    bus.resetn = false;
    for (int i = 0; i < 16; i++) {
        axi_cycle();
    }
    bus.resetn = true;
    stream.clear();
    packets.clear();
}

void Board::next_edge() {
    if (cycle << 20 <= axi_due) {
        drive(cycle, pins);
        if (adc_running) {
            model->adc_edge(pins);
        }
        cycle++;
        return;
    }
    axi_due += axi_period + axi_period * (int64_t(random() & 0xFF) - 128) / 12800;
    if (axi_running) {
        Bus before = bus;
        bus.tready = ready();
        model->axi_edge(bus);
        axi_cycles++;
        if (bus.resetn && before.resetn) {
            take_beat(before);
        }
    }
}

void Board::take_beat(const Bus &before) {
    if (before.tvalid && !before.tready) {
        CHECK(bus.tvalid && bus.tlast == before.tlast && bus.tkeep == before.tkeep);
        CHECK(std::memcmp(bus.tdata, before.tdata, sizeof bus.tdata) == 0);
    }
    if (bus.tvalid && bus.tready) {
        int bytes = __builtin_popcountll(bus.tkeep);
        CHECK(bytes > 0 && (bus.tkeep & (bus.tkeep + 1)) == 0);
        CHECK(bus.tlast || bytes == is.stream_bits / 8);
        stream.insert(stream.end(), bus.tdata, bus.tdata + bytes);
        if (bus.tlast) {
            packets.push_back(stream.size());
        }
    }
}

void Board::axi_cycle() {
    for (int64_t start = axi_cycles; axi_cycles == start;) {
        next_edge();
    }
}

void Board::run(int64_t adc_cycles) {
    for (int64_t end = cycle + adc_cycles; cycle < end;) {
        next_edge();
    }
}

uint32_t Board::get(uint32_t address) {
    bus.araddr = address;
    bus.arvalid = true;
    for (int waited = 0;; waited++) {
        CHECK(waited < 100);
        bus.rready = random() & 1;
        axi_cycle();
        if (bus.rvalid && bus.rready) {
            CHECK(!bus.arvalid && bus.responses == 0);
            bus.rready = false;
            return bus.rdata;
        }
        if (bus.arvalid && bus.arready) {
            bus.arvalid = false;
            bus.araddr = random() & 0xFFF;
        }
    }
}

// The address and the data are offered in either order, and are rubbish when they are not valid.
void Board::set(uint32_t address, uint32_t value, uint32_t strobes) {
    bool address_taken = false, data_taken = false;
    bus.wstrb = strobes;
    for (int waited = 0;; waited++) {
        CHECK(waited < 100);
        bus.awvalid = !address_taken && (bus.awvalid || (random() & 1));
        bus.wvalid = !data_taken && (bus.wvalid || (random() & 1));
        bus.awaddr = bus.awvalid ? address : random() & 0xFFF;
        bus.wdata = bus.wvalid ? value : uint32_t(random());
        bus.bready = random() & 1;
        axi_cycle();
        if (bus.bvalid && bus.bready) {
            CHECK(address_taken && data_taken && bus.responses == 0);
            bus.bready = false;
            return;
        }
        address_taken |= bus.awvalid && bus.awready;
        data_taken |= bus.wvalid && bus.wready;
    }
}

int64_t Board::await_adc() {
    for (int64_t start = axi_cycles; !(get(TUNE_REG_STATUS) & TUNE_REG_STATUS_ADC_CLOCK);) {
        CHECK(axi_cycles - start < is.axi_hz / 500);
    }
    return cycle;
}

void Board::load(int decimation, int shift, const std::vector<int16_t> &coefficients) {
    set(TUNE_REG_DECIMATION, decimation);
    set(TUNE_REG_FILTER_SHIFT, shift);
    for (uint32_t i = 0; i < coefficients.size(); i++) {
        set(TUNE_REG_FILTER_DATA, i << 16 | uint16_t(coefficients[i]));
    }
    CHECK(get(TUNE_REG_FILTER_COUNT) == coefficients.size());
}
