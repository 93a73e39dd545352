package dev.basketrho.cli;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** A file system that only Flink knows, as an object store would be: {@code bucket://x/PATH} is the local PATH. */
public final class BucketFileSystem implements FileSystemFactory {
    /** How many more files may be created, renamed or deleted before each such step fails, as after a crash. */
    static final AtomicLong STEPS_LEFT = new AtomicLong(Long.MAX_VALUE);

    private static void step() throws IOException {
        if (STEPS_LEFT.getAndDecrement() <= 0) {
            throw new IOException("crashed");
        }
    }

    @Override
    public String getScheme() {
        return "bucket";
    }

    @Override
    public FileSystem create(URI uri) {
        return new LocalFileSystem() {
            @Override
            public FSDataOutputStream create(org.apache.flink.core.fs.Path path, WriteMode mode) throws IOException {
                step();
                return super.create(path, mode);
            }

            /** As on an object store, a folder moves file by file. */
            @Override
            public boolean rename(org.apache.flink.core.fs.Path from, org.apache.flink.core.fs.Path to)
                    throws IOException {
                for (FileStatus entry : entriesOf(from)) {
                    rename(
                            entry.getPath(),
                            new org.apache.flink.core.fs.Path(
                                    to, entry.getPath().getName()));
                }
                step();
                return getFileStatus(from).isDir() ? super.delete(from, true) : super.rename(from, to);
            }

            @Override
            public boolean delete(org.apache.flink.core.fs.Path path, boolean recursive) throws IOException {
                for (FileStatus entry : recursive && exists(path) ? entriesOf(path) : new FileStatus[0]) {
                    delete(entry.getPath(), true);
                }
                step();
                return super.delete(path, recursive);
            }

            private FileStatus[] entriesOf(org.apache.flink.core.fs.Path path) throws IOException {
                return getFileStatus(path).isDir() ? listStatus(path) : new FileStatus[0];
            }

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
