package org.tuneioc.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalcTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            A=1;                  1
            a#1 || b>=2;          1
            A=1&&B!=2;            0
            1||0&&0;              1
            A+B*C;                13
            B-A-A;                0
            B^C/4;                16
            2**3**2;              64
            -B^2;                 4
            !A=0;                 1
            C&4=4;                0
            (C AND 0x4)=4;        1
            AORB;                 3
            C XOR B;              4
            ~A;                   -2
            A<<2+1;               8
            -1>>>31;              1
            C%4;                  2
            A?B:C;                2
            A=0?1:B=0?2:3;        3
            MAX(A,C,B)-MIN(B,A);  5
            ABS(A-C)<.5e1;        0
            NINT(-2.5);           -3
            ISNAN(A,C%0);         1
            FINITE(A,INF);        0
            """)
    void givesWhatTheCalcRecordGives(String text, double expected) {
        assertThat(new Calc(text).evaluate(new double[] {1, 2, 6})).isEqualTo(expected);
    }
}
