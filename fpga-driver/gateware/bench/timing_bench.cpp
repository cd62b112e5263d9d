#include <cmath>

#include "fixed_point.h"

BENCH(triggers_and_the_gate_cut_frames_at_their_own_samples) {
    Board board(full_model(1), 1);
    int64_t origin = start_pattern(board, 40);
    const int64_t first = origin + 300'007, second = first + 90'011, opens = first + 20'003, closes = second + 70'001;
    board.drive = [&](int64_t n, Pins &pins) {
        pins.turn_clock = n % 47 < 20;
        pins.cycle_trigger = (n >= first && n < first + 3) || (n >= second && n < second + 100'000);
        pins.cycle_number = n >= first && n < first + 6 ? 0xC0FFEE42 : uint32_t(n);
        pins.cycle_number_valid = n < first + 6;
        pins.beam_gate = n >= opens && n < closes;
    };
    board.run(650'000);

    int starts = 0, changes = 0;
    bool beam = false;
    auto near = [](int64_t centre, int64_t event) { return std::abs(centre - event - 20) < 40; };
    for (const Frame &frame : take_frames(board)) {
        int64_t centre = origin + frame.time_ns / 4;
        if (frame.has(TUNE_FRAME_FLAG_CYCLE_START)) {
            CHECK(near(centre, starts++ == 0 ? first : second));
        }
        CHECK(frame.has(TUNE_FRAME_FLAG_CYCLE_ID) == (starts == 1));
        CHECK(frame.cycle_id == (starts == 1 ? 0xC0FFEE42 : 0));
        if (beam == frame.has(TUNE_FRAME_FLAG_NO_BEAM)) {
            beam = !beam;
            changes++;
            CHECK(beam ? near(centre, opens) : near(centre, closes + 40));
        }
        CHECK(beam ? std::abs(frame.f0_hz - 250e6 / 47) < 5 : frame.f0_hz == 0);
        CHECK(frame.samples <= 1639);
    }
    CHECK(starts == 2 && changes == 2);
}

// The oscillator is 40 ppm fast. Pulses come at 0.3 s and then each second, but for a stray one and an outage.
BENCH(time_locks_to_the_pulse_per_second_and_holds_over) {
    constexpr int64_t EPOCH = 1'800'000'000;
    Board board(slow_model(1), 1);
    const double true_hz = board.is.adc_hz * 1.00004;
    auto truth = [&](int64_t n) { return n / true_hz + 0.7; };
    Fixed_point::Input adc = noise(board.is.adc_bits);
    board.drive = [&](int64_t n, Pins &pins) {
        double t = truth(n);
        pins.adc[0] = adc(n, 0);
        pins.pps = (t - std::floor(t) < 0.01 && !(t >= 6 && t < 6.5)) || (t > 5.4 && t < 5.41);
    };
    Fixed_point filter = random_filter(board, 100, 20);
    board.await_adc();
    board.load(filter.decimation, filter.shift, filter.h);
    board.set_axi_hz(board.is.adc_hz / 7.3);
    board.set(TUNE_REG_ENABLE, 1);

    double worst = 0;
    int64_t next_ns = 0;
    for (int tenth = 8; tenth < 84; tenth++) {
        board.run(std::llround((tenth / 10.0 + 0.05 - 0.7) * true_hz) - board.cycle);
        if (tenth == 25) {
            board.set(TUNE_REG_NEXT_SECOND, EPOCH + 3);
        }
        bool locked = (tenth >= 30 && tenth < 54) || tenth >= 80;
        CHECK(bool(board.get(TUNE_REG_STATUS) & TUNE_REG_STATUS_TIME_LOCKED) == locked);
        std::vector<Frame> frames = take_frames(board);
        CHECK(frames.back().has(TUNE_FRAME_FLAG_UNIX_TIME) == locked);
        for (const Frame &frame : frames) {
            double t = double(frame.time_ns - EPOCH * 1'000'000'000) * 1e-9;
            if (t > 3.02) {
                CHECK(std::abs(frame.time_ns - next_ns) < 3000);
                double error = truth(filter.centre_of(frame, adc, std::llround((t - 0.7) * true_hz), 12)) - t;
                worst = t > 4.02 && t < 5.4 ? std::max(worst, std::abs(error) * true_hz) : worst;
            }
            CHECK(t > 3 || !frame.has(TUNE_FRAME_FLAG_UNIX_TIME));
            next_ns = frame.time_ns + std::llround(frame.samples * 1e9 / frame.rate_hz / 1.00004);
        }
    }
    std::printf("    locked, a sample's time is within %.1f ADC cycles of the truth\n", worst);
    CHECK(worst > 0 && worst < 2);
}
