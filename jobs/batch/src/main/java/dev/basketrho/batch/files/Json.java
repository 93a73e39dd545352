package dev.basketrho.batch.files;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.ResultJson;

/** Offers {@link ResultJson#MAPPER} under its released name. */
@Internal
public final class Json {
    public static final ObjectMapper MAPPER = ResultJson.MAPPER;

    private Json() {}
}
