package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.Tools;

class PlanCommandTest {
    @Test
    void itPrintsTheTablesAndPlotsTheSidebands(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("sapt.png");

        Product.Ended ended = Product.run("plan", "--tune", "0.70:0.68", "--plot", file.toString());

        assertThat(ended.out())
                .contains("Plane X, q = 0.7 to 0.68: seen", "Plane Y, q = 0.4: seen", "Blind: no sideband in the band")
                .containsPattern("6.25 \\| +6.272727 \\| 12, inverted \\| 40 +\\| Yes");
        Tools.require(!ended.err().contains("install fontconfig"), "fontconfig and a font");
        assertThat(ended.exitCode()).isZero();
        BufferedImage plot = ImageIO.read(file.toFile());
        int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight() / 3, null, 0, plot.getWidth());
        assertThat(pixels).contains(0xFF0072B2, 0xFFD55E00);
    }

    @ParameterizedTest
    @CsvSource({
        "--set CIRCUMFERENCE_M=77, add --f0",
        "--f0 7e6:4e6, the lower frequency first",
        "--f0 4MHz, not a number",
        "--tune 1.68, --tune",
        "--plot site.conf, end the name with .png",
    })
    void badInputIsRefusedWithItsRemedy(String arguments, String remedy) {
        var err = new StringWriter();

        int exitCode = Main.commandLine().setErr(new PrintWriter(err)).execute(("plan " + arguments).split(" "));

        assertThat(exitCode).isEqualTo(2);
        assertThat(err.toString()).contains(remedy);
    }
}
