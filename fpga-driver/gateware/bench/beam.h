// What a resonant pickup and its amplifier give the ADC, made turn by turn in the time domain.
//
// On each turn the beam rings the pickup in proportion to its displacement: a closed orbit, plus a narrow-band random
// process at the tune. So revolution harmonics and sidebands appear from about 10 to 60 MHz, and nothing but the
// gateware's filter keeps those outside the band from aliasing. White noise and a transmitter at 30.1 MHz are added.
#pragma once

#include <cmath>
#include <complex>
#include <random>

#include "model.h"

class Beam {
  public:
    Beam(double adc_hz, double tune_x, double tune_y) : period(1 / adc_hz), tunes{tune_x, tune_y} {
        for (int turn = 0; turn < 2000; turn++) {
            next_turn();
        }
    }

    void sample(double f0_hz, bool present, Pins &pins) {
        phase += f0_hz * period;
        if (phase >= 1) {
            phase -= 1;
            next_turn();
        }
        double t = (phase - 0.5) / f0_hz;
        bool rings = present && std::abs(t) < 5 * RING_SECONDS;
        double ring = rings ? std::exp(-t * t / (2 * RING_SECONDS * RING_SECONDS)) * std::cos(2 * M_PI * 36e6 * t) : 0;
        transmitter *= transmitter_step;
        for (int c = 0; c < 2; c++) {
            double value = (ORBIT + motion[c].real()) * ring + 8000 * transmitter.real() + NOISE * gaussian(random);
            pins.adc[c] = int16_t(std::lround(value));
        }
        pins.turn_clock = present && phase < 0.5;
        pins.beam_gate = present;
    }

  private:
    // In ADC counts. At 5.5 MHz a sideband has about -15 dB of the noise power that passes the default filter.
    static constexpr double NOISE = 1000, ORBIT = 3000, MOTION = 340;
    static constexpr double RING_SECONDS = 12e-9;

    // Two poles, each 0.002 wide in tune, which is the sideband's rms width too.
    static constexpr double DAMPING = 2 * M_PI * 0.002;

    void next_turn() {
        for (int c = 0; c < 2; c++) {
            std::complex<double> pole = std::polar(1 - DAMPING, 2 * M_PI * tunes[c]);
            drive[c] = drive[c] * pole + std::complex<double>(gaussian(random), gaussian(random));
            motion[c] = motion[c] * pole + drive[c] * (2 * MOTION * std::pow(DAMPING, 1.5));
        }
    }

    const double period, tunes[2];
    const std::complex<double> transmitter_step = std::polar(1.0, 2 * M_PI * 30.1e6 * period);
    std::mt19937_64 random{1};
    std::normal_distribution<double> gaussian;
    std::complex<double> drive[2], motion[2], transmitter = 1;
    double phase = 0;
};
