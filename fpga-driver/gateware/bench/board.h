// A model with two unrelated clocks, a host on its registers, and a sink on its stream. Any breach of AXI fails.
#pragma once

#include <deque>
#include <functional>
#include <random>
#include <vector>

#include "check.h"
#include "model.h"
#include "tune_board.h"

class Board {
  public:
    Board(std::unique_ptr<Model> model, int seed);

    const Parameters is;
    std::mt19937_64 random;

    // Sets the pins before each ADC edge.
    std::function<void(int64_t cycle, Pins &pins)> drive = [](int64_t, Pins &) {};
    std::function<bool()> ready = [] { return true; };
    bool adc_running = true, axi_running = true;

    int64_t cycle = 0;             // ADC edges, counting those that a stopped clock left out
    std::vector<uint8_t> stream;   // What the sink has taken
    std::deque<size_t> packets;    // Where in it each TLAST came

    // The AXI clock's true rate. Each of its periods is also off by up to 1 %.
    void set_axi_hz(double hz);

    void reset();
    void run(int64_t adc_cycles);
    void run_seconds(double seconds) { run(int64_t(seconds * is.adc_hz)); }
    uint32_t get(uint32_t address);
    void set(uint32_t address, uint32_t value, uint32_t strobes = 0xF);

    // Returns the cycle at which the board had accepted its ADC clock, to within a few register reads.
    int64_t await_adc();
    void load(int decimation, int shift, const std::vector<int16_t> &coefficients);

  private:
    void next_edge();
    void axi_cycle();
    void take_beat(const Bus &before);

    std::unique_ptr<Model> model;
    Pins pins;
    Bus bus;
    int64_t axi_period = 0, axi_due = 0, axi_cycles = 0;  // Times are in 2^-20 ADC cycles.
};
