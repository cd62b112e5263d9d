#include <cmath>

#include "frames.h"

namespace {

// A turn clock that follows f0(t), where t is the board's own time.
struct Rig {
    Board board;
    std::function<double(double)> f0;
    std::function<bool(double t, bool level)> tamper = [](double, bool level) { return level; };
    int64_t origin = 0;
    double turns = 0.123;

    Rig(std::unique_ptr<Model> model, std::function<double(double)> programme) : board(std::move(model), 1), f0(programme) {
        origin = start_pattern(board, 100);
        board.set_axi_hz(board.is.adc_hz / 7.3);  // The slowest that hears the heartbeat, to save time
        board.drive = [this, period = 1.0 / board.is.adc_hz](int64_t n, Pins &pins) {
            double t = double(n - origin) * period;
            turns += f0(t - period / 2) * period * board.is.turn_harmonic;
            turns -= turns >= 1;
            pins.turn_clock = tamper(t, turns < 0.5);
        };
    }

    std::vector<Frame> run(double seconds) {
        board.run_seconds(seconds);
        return take_frames(board);
    }

    // The header's straight line against the truth, that far through the frame.
    double error_at(const Frame &frame, double part) const {
        double since = part * frame.samples / frame.rate_hz;
        return (frame.f0_hz + frame.slope_hz_per_s * since) / f0(frame.time_ns * 1e-9 + since) - 1;
    }

    // At the frame's worst point.
    double error(const Frame &frame) const {
        double worst = 0;
        for (double part : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            worst = std::max(worst, std::abs(error_at(frame, part)));
        }
        return worst;
    }

    // Prints the figures, if it is told what they are of.
    double worst_error(const char *what, double seconds) {
        run(4.0 * 65536 / board.is.adc_hz);
        std::vector<Frame> frames = run(seconds);
        CHECK(frames.size() >= 3 && (board.get(TUNE_REG_STATUS) & TUNE_REG_STATUS_TURN_CLOCK));
        double worst = 0, squares = 0;
        for (const Frame &frame : frames) {
            worst = std::max(worst, error(frame));
            squares += error(frame) * error(frame);
        }
        if (what) {
            std::printf("    %s: worst %.1e, rms %.1e\n", what, worst, std::sqrt(squares / double(frames.size())));
        }
        return worst;
    }
};

}  // namespace

BENCH(f0_is_within_1e_5_over_the_whole_ramp) {
    Rig rig(small_model(1), [](double t) { return 3.99e6 + 1e7 * t; });
    CHECK(rig.worst_error("4 to 7.5 MHz at 10 MHz/s", 0.35) < 1e-5);
}

// There the edges' sampling errors do not average out, and the result depends on the phases.
BENCH(f0_is_within_1e_5_where_the_ramp_crosses_a_whole_fraction_of_the_adc_clock) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    double worst = 0;
    for (int trial = 0; trial < 12; trial++) {
        double when = 1.3e-3 + 3e-4 * unit(random), slope = trial & 1 ? 1e7 : -1e7;
        Rig rig(small_model(trial + 1), [=](double t) { return 250e6 / 34 + slope * (t - when); });
        rig.turns = unit(random);
        worst = std::max(worst, rig.worst_error(nullptr, 1.5e-3));
    }
    std::printf("    through 250 MHz / 34: worst %.1e\n", worst);
    CHECK(worst < 1e-5);
}

BENCH(f0_is_within_1e_5_on_the_way_down_in_short_frames) {
    Rig rig(small_model(2), [](double t) { return 6.3e6 - 1e7 * t; });
    rig.board.set(TUNE_REG_FRAME_SAMPLES, 37);
    CHECK(rig.worst_error("through 6.25 MHz at -10 MHz/s", 0.008) < 1e-5);
}

BENCH(a_steady_f0_is_worst_beside_a_whole_fraction_of_the_adc_clock) {
    CHECK(Rig(small_model(3), [](double) { return 7.4321e6; }).worst_error("steady", 0.004) < 1e-6);
    CHECK(Rig(small_model(3), [](double) { return 0.5012e6; }).worst_error("0.5 MHz", 0.004) < 5e-5);
    CHECK(Rig(small_model(3), [](double) { return 29.87e6; }).worst_error("30 MHz", 0.004) < 1e-6);
    CHECK(Rig(small_model(3), [](double) { return 5e6 + 25; }).worst_error("5 MHz + 25 Hz", 0.012) < 5e-5);
}

BENCH(a_sharp_corner_of_the_ramp_is_rounded) {
    double worst = 0, worst_mean = 0;
    for (int trial = 0; trial < 8; trial++) {
        double corner = 1.9e-3 + 3.3e-5 * trial;
        Rig rig(small_model(4), [=](double t) { return 4.01e6 + 1e7 * std::max(0.0, t - corner); });
        rig.run(1.2e-3);
        std::vector<Frame> frames = rig.run(2.2e-3);
        CHECK(frames.size() >= 8);
        for (size_t first = 0; first + 4 <= frames.size(); first++) {
            double sum = 0;
            for (size_t i = first; i < first + 4; i++) {
                worst = std::max(worst, rig.error(frames[i]));
                for (int part = 0; part < 10; part++) {
                    sum += rig.error_at(frames[i], (part + 0.5) / 10);
                }
            }
            worst_mean = std::max(worst_mean, std::abs(sum) / 40);
        }
    }
    std::printf("    0 to 10 MHz/s at once: worst %.1e; over a millisecond %.1e\n", worst, worst_mean);
    CHECK(worst < 1e-3 && worst_mean < 1e-4);
}

BENCH(an_rf_reference_is_divided_by_its_harmonic) {
    Rig rig(slow_model(5), [](double t) { return 71.3e3 + 1e3 * t; });
    CHECK(rig.worst_error("harmonic 3", 0.1) < 1e-5);
}

BENCH(a_faulty_turn_clock_gives_0_and_never_a_wrong_f0) {
    constexpr double AT = 1.5e-3, TURN = 1 / 4.321e6;
    std::function<bool(double, bool)> faults[] = {
        [](double t, bool level) { return level && !(t > AT && t < AT + 1.6 * TURN); },  // An edge is missing.
        [](double t, bool level) { return level != (t > AT && t < AT + 8e-9); },         // One is extra.
        [](double t, bool level) { return level && !(t > AT && t < AT + 5e-4); },        // Unplugged
        [](double t, bool level) { return level || (t > AT && t < AT + 5e-4); },         // Stuck high
    };
    for (const auto &fault : faults) {
        Rig rig(small_model(6), [](double t) { return 1 / TURN + 1e7 * t; });
        rig.tamper = fault;
        rig.board.set(TUNE_REG_FRAME_SAMPLES, 50);
        rig.board.run_seconds(AT + 1e-5);
        CHECK(!(rig.board.get(TUNE_REG_STATUS) & TUNE_REG_STATUS_TURN_CLOCK));
        for (const Frame &frame : rig.run(0.002)) {
            double t = frame.time_ns * 1e-9;
            bool due = (t > 0.9e-3 && t < AT - 3e-5) || t > AT + 1.4e-3;
            bool barred = t + frame.samples / frame.rate_hz > AT && t < AT + 7e-4;
            CHECK(frame.f0_hz == 0 ? !due && frame.slope_hz_per_s == 0 : !barred && rig.error(frame) < 1e-5);
        }
    }
}

BENCH(a_turn_clock_that_stops_with_the_beam_leaves_the_last_frame_its_f0) {
    for (int trial = 1; trial <= 5; trial++) {
        double end = 1.2e-3 + 1.11e-5 * trial, early = trial == 5 ? 4e-6 : 0;
        Rig rig(small_model(trial), [](double t) { return 6.1e6 + 1e7 * t; });
        bool gate = true;
        rig.tamper = [&](double t, bool level) { return gate = t < end, level && t < end - early; };
        rig.board.drive = [&, turns = rig.board.drive](int64_t n, Pins &pins) { turns(n, pins), pins.beam_gate = gate; };
        std::vector<Frame> frames = rig.run(0.002);
        while (frames.back().has(TUNE_FRAME_FLAG_NO_BEAM)) {
            frames.pop_back();
        }
        CHECK(early > 0 ? frames.back().f0_hz == 0 : rig.error(frames.back()) < 1e-5);
    }
}

BENCH(a_turn_clock_out_of_range_gives_0) {
    for (double hz : {0.0, 0.4e6, 45e6}) {
        std::vector<Frame> frames = Rig(small_model(7), [=](double) { return hz; }).run(0.002);
        CHECK(frames.size() > 5 && frames.back().f0_hz == 0);
    }
}
