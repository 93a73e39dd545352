package dev.basketrho.cli;

import java.io.IOException;
import java.net.URI;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** A file system that only Flink knows, as an object store would be: {@code bucket://x/PATH} is the local PATH. */
public final class BucketFileSystem implements FileSystemFactory {
    @Override
    public String getScheme() {
        return "bucket";
    }

    @Override
    public FileSystem create(URI uri) {
        return new LocalFileSystem() {
            @Override
            public URI getUri() {
                return URI.create("bucket://x/");
            }

            @Override
            public FileStatus getFileStatus(org.apache.flink.core.fs.Path path) throws IOException {
                return super.getFileStatus(new org.apache.flink.core.fs.Path(path.getPath()));
            }
        };
    }
}
