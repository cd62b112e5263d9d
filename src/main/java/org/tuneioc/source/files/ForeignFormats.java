package org.tuneioc.source.files;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** Knows the binary files that may be taken for a table by their first bytes, and says how to convert each. */
final class ForeignFormats {
    private static final int HEAD_BYTES = 4096;
    private static final String SAVE = "numpy.savetxt('turns.txt', ";
    private static final String IN_PYTHON = "write one BPM's turns as text, in Python with ";

    /** @param start matches the file's first bytes, read as Latin-1 */
    private record Format(Pattern start, String name, String remedy) {
        Format(String start, String name, String remedy) {
            this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
        }
    }

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "MATLAB \\d\\.\\d MAT-file",
                    "a MATLAB file",
                    "write one BPM's turns as text, in MATLAB with writematrix(x(:), 'turns.txt')"),
            new Format(
                    "(.{512}|.{1024}|.{2048})?\\x89HDF\r\n",
                    "an HDF5 file",
                    IN_PYTHON + SAVE + "h5py.File(FILE)[DATASET]); h5ls -r FILE lists the datasets"),
            new Format("\\x93NUMPY", "a NumPy .npy file", IN_PYTHON + SAVE + "numpy.load(FILE))"),
            new Format(
                    "PK\\x03\\x04.{26}[\\w./ -]{1,200}\\.npy",
                    "a NumPy .npz file",
                    IN_PYTHON + SAVE + "numpy.load(FILE)[NAME])"),
            new Format(
                    "PK\\x03\\x04.{26}(\\[Content_Types|_rels/|xl/|docProps/|mimetype)|\\xD0\\xCF\\x11\\xE0",
                    "an Excel or OpenDocument file",
                    "for a spreadsheet, save it as CSV"),
            new Format("PK\\x03\\x04", "a zip archive", "unpack it with unzip; for a spreadsheet, save it as CSV"),
            new Format("\\x1F\\x8B", "compressed with gzip", "unpack it with gunzip"),
            new Format("BZh\\d1AY", "compressed with bzip2", "unpack it with bunzip2"),
            new Format("\\xFD7zXZ", "compressed with xz", "unpack it with unxz"),
            new Format("\\(\\xB5/\\xFD", "compressed with zstd", "unpack it with unzstd"),
            new Format("7z\\xBC\\xAF", "a 7-Zip archive", "unpack it with 7z x"),
            new Format(".{257}ustar[ \\x00]", "a tar archive", "unpack it with tar, or name it .sigmf if it is SigMF"),
            new Format("root\\x00", "a ROOT file", IN_PYTHON + SAVE + "uproot.open(FILE)[TREE][BRANCH].array())"),
            new Format("PAR1\\x15", "a Parquet file", IN_PYTHON + "pandas.read_parquet(FILE).to_csv('turns.csv')"),
            new Format("CDF[\\x01\\x02\\x05]", "a netCDF file", IN_PYTHON + SAVE + "netCDF4.Dataset(FILE)[NAME][:])"),
            new Format("TDSm.\\x00", "a TDMS file", IN_PYTHON + SAVE + "nptdms.TdmsFile(FILE)[GROUP][CHANNEL][:])"),
            new Format("RIFF.{4}WAVE", "a WAV file", IN_PYTHON + SAVE + "scipy.io.wavfile.read(FILE)[1])"));

    private ForeignFormats() {}

    /** Throws {@link BadInputException} for such a file. Whatever else is wrong with it is left to the table's reader. */
    static void refuse(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            String bytes = new String(head, StandardCharsets.ISO_8859_1);
            for (Format format : FORMATS) {
                if (format.start.matcher(bytes).lookingAt()) {
                    throw new BadInputException(
                            file + ": this is " + format.name + ", not SigMF or a text table; " + format.remedy);
                }
            }
            if (!bytes.startsWith("SDDS") && isBinary(head)) {
                throw new BadInputException(file + ": this is raw binary data, which does not say its sample type or"
                        + " rate; describe it in a .sigmf-meta file beside it, with core:datatype (such as ri16_le),"
                        + " core:sample_rate and its name as core:dataset, and name that file");
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }

    /** Text in a legacy code page has undecodable bytes too, but they are not most of it. */
    private static boolean isBinary(byte[] head) throws IOException {
        int characters = 0;
        int controls = 0;
        int undecodable = 0;
        try (BufferedReader text = TextFiles.decode(new ByteArrayInputStream(head))) {
            for (int c = text.read(); c >= 0; c = text.read()) {
                characters++;
                controls += Character.isISOControl(c) && !Character.isWhitespace(c) && c != '\u001A' ? 1 : 0;
                undecodable += c == '\uFFFD' ? 1 : 0;
            }
        }
        return 25 * controls > characters
                || (head.length == HEAD_BYTES && 5 * undecodable > 2 * characters && controls > 0);
    }
}
