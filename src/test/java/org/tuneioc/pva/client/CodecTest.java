package org.tuneioc.pva.client;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.epics.pvdata.factory.FieldFactory;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.ScalarType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.pva.library.Utf8Data;

class CodecTest {
    /** A change mask and then an array, or a mask alone, that claims two thousand million elements. */
    @ParameterizedTest
    @ValueSource(strings = {"0101fe7ffffff0", "fe7ffffff0"})
    void aServersGarbledSizeIsRefusedBeforeItIsAllocated(String bytes) {
        PVStructure data = Utf8Data.create(FieldFactory.getFieldCreate()
                .createFieldBuilder()
                .addArray("value", ScalarType.pvDouble)
                .createStructure());

        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new Codec().readChanges(ByteBuffer.wrap(HexFormat.of().parseHex(bytes)), data));
    }
}
