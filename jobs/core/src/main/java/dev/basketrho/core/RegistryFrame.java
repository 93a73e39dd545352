package dev.basketrho.core;

import java.nio.ByteBuffer;

/** The prefix that a schema registry's serializer puts before a message: a zero byte and the schema's four-byte id. */
@Internal
public final class RegistryFrame {
    public static final int BYTES = 5;

    private RegistryFrame() {}

    public static byte[] of(int schemaId) {
        return ByteBuffer.allocate(BYTES).putInt(1, schemaId).array();
    }

    /** Whether the message starts with a frame and has something after it. */
    public static boolean starts(byte[] message) {
        return message.length > BYTES && message[0] == 0;
    }
}
