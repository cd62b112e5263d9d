package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.Tools;

class EvaluateCommandTest {
    @TempDir
    Path directory;

    @Test
    void itPrintsTheTablePlotsTheEstimatorsAndRenewsAPage() throws IOException {
        Path page = Files.writeString(
                directory.resolve("page.md"), "above\n<!-- results -->\nstale\n<!-- end of results -->\nbelow\n");
        Path out = directory.resolve("out");

        Product.Ended ended = Product.run(
                "evaluate",
                "5",
                "--seeds",
                "1",
                "--particles",
                "200",
                "--out",
                out.toString(),
                "--page",
                page.toString());

        assertThat(ended.out()).contains("| 5 Tune jump | peak", "| fusion ", "| track ", "| smooth ");
        assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(6);
        Tools.require(!ended.err().contains("install fontconfig"), "fontconfig and a font");
        assertThat(ended.exitCode()).isZero();
        assertThat(Files.readString(page))
                .startsWith("above\n")
                .contains("| 5 Tune jump |")
                .doesNotContain("stale")
                .endsWith("below\n");
        assertThat(directory.resolve("page.png")).hasSameBinaryContentAs(out.resolve("overview.png"));
        BufferedImage plot = ImageIO.read(out.resolve("case-5.png").toFile());
        int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight() * 3 / 4, null, 0, plot.getWidth());
        for (int colour : new int[] {0xFFD55E00, 0xFF0072B2, 0xFF009E73}) {
            assertThat(Arrays.stream(pixels).filter(pixel -> pixel == colour).count())
                    .isGreaterThan(200);
        }
    }

    @Test
    void aPageWithoutAPlaceForTheTableIsRefusedBeforeAnyWork() throws IOException {
        Path page = Files.writeString(directory.resolve("page.md"), "text\n");

        Product.Ended ended =
                Product.run("evaluate", "--out", directory.resolve("out").toString(), "--page", page.toString());

        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.err()).hasLineCount(1).contains("<!-- results -->");
        assertThat(directory.resolve("out")).doesNotExist();
    }
}
