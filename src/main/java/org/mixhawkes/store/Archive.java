package org.mixhawkes.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** The container of a fit: a zip whose JSON manifest gives the format, and each entry's size and checksum. */
final class Archive implements AutoCloseable {
    static final int FORMAT_VERSION = 2;

    private static final String FORMAT = "mixhawkes-fit";
    private static final String MANIFEST = "manifest.json";
    private static final String MANIFEST_CHECKSUM = "manifest.sha256";
    private static final int MAX_MANIFEST_BYTES = 16 << 20;
    private static final int MAX_ENTRY_BYTES = Integer.MAX_VALUE - 8;

    /** Entries are written uncompressed. This leaves room for a fit that someone has zipped again. */
    private static final int MAX_EXPANSION = 100;

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path path;
    private final ZipFile zip;
    private final JsonNode manifest;

    private Archive(Path path, ZipFile zip) throws IOException {
        this.path = path;
        this.zip = zip;
        manifest = checkedManifest();
    }

    static ObjectNode newManifest() {
        return JSON.createObjectNode().put("format", FORMAT).put("format_version", FORMAT_VERSION);
    }

    static void write(Path path, ObjectNode manifest, Map<String, AtomicFile.Content> contents) {
        AtomicFile.write(path, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.NO_COMPRESSION);
            ObjectNode entries = manifest.putObject("entries");
            for (Map.Entry<String, AtomicFile.Content> content : contents.entrySet()) {
                entries.set(content.getKey(), add(zip, content.getKey(), content.getValue()));
            }
            byte[] json = JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest);
            String checksum =
                    add(zip, MANIFEST, to -> to.write(json)).path("sha256").asText();
            add(zip, MANIFEST_CHECKSUM, AtomicFile.text(checksum + "\n"));
            zip.finish();
        });
    }

    /** Opens a file whose every entry, needed or not, matches its checksum. */
    static Archive open(Path path) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            String reason = Files.exists(path) ? "it is not a file that you may read" : "there is no such file";
            throw new InputException("Cannot read the fit " + path + ": " + reason + ".");
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (in.read() != 'P' || in.read() != 'K') {
                throw foreign(path);
            }
        }
        ZipFile zip = new ZipFile(path.toFile());
        try {
            Archive archive = new Archive(path, zip);
            archive.checkEntries();
            return archive;
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    JsonNode manifest() {
        return manifest;
    }

    List<String> names() {
        return manifest.required("entries").properties().stream()
                .map(Map.Entry::getKey)
                .toList();
    }

    byte[] bytes(String name) throws IOException {
        byte[] bytes = new byte[size(name)];
        try (InputStream in = stream(name)) {
            in.readNBytes(bytes, 0, bytes.length);
        }
        return bytes;
    }

    String string(String name) throws IOException {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static ObjectNode add(ZipOutputStream zip, String name, AtomicFile.Content content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        zip.putNextEntry(entry);
        MessageDigest digest = sha256();
        content.writeTo(new DigestOutputStream(zip, digest));
        zip.closeEntry();
        if (entry.getSize() > MAX_ENTRY_BYTES) {
            throw new IOException("its part " + name + " would be larger than 2 GB");
        }
        return JSON.createObjectNode().put("bytes", entry.getSize()).put("sha256", hex(digest));
    }

    /** The version is read first, since a newer format may be checked in another way. */
    private JsonNode checkedManifest() throws IOException {
        if (zip.getEntry(MANIFEST) == null) {
            throw foreign(path);
        }
        MessageDigest digest = sha256();
        JsonNode read;
        try (InputStream in = new DigestInputStream(stream(MANIFEST), digest)) {
            read = JSON.readTree(in.readNBytes(MAX_MANIFEST_BYTES));
        } catch (JsonProcessingException e) {
            throw new IOException("its manifest is not JSON", e);
        }
        if (!read.path("format").asText().equals(FORMAT)) {
            throw foreign(path);
        }
        int version = read.path("format_version").asInt();
        if (version > FORMAT_VERSION) {
            throw new InputException(path + " was saved by a newer mixhawkes, in format version " + version
                    + "; this release reads up to version " + FORMAT_VERSION + ". Upgrade mixhawkes to open it.");
        }
        try (InputStream in = stream(MANIFEST_CHECKSUM)) {
            if (!new String(in.readNBytes(100), StandardCharsets.UTF_8).equals(hex(digest) + "\n")) {
                throw new IOException("its manifest does not match its checksum");
            }
        }
        return read;
    }

    private void checkEntries() throws IOException {
        List<String> names = names();
        if (zip.stream().filter(entry -> !entry.isDirectory()).count() != names.size() + 2) {
            throw new IOException("its parts are not those that its manifest lists");
        }
        long allowance = MAX_EXPANSION * Files.size(path);
        for (String name : names) {
            allowance -= size(name);
        }
        if (allowance < 0) {
            throw new IOException("it would unpack to more than " + MAX_EXPANSION + " times its size");
        }
        byte[] buffer = new byte[1 << 16];
        for (String name : names) {
            MessageDigest digest = sha256();
            long left = size(name);
            try (InputStream in = stream(name)) {
                for (int read; left >= 0 && (read = in.read(buffer)) >= 0; left -= read) {
                    digest.update(buffer, 0, read);
                }
            }
            if (left != 0 || !hex(digest).equals(listing(name).path("sha256").asText())) {
                throw new IOException(name + " does not match its checksum");
            }
        }
    }

    private JsonNode listing(String name) {
        return manifest.path("entries").path(name);
    }

    private int size(String name) throws IOException {
        long size = listing(name).path("bytes").asLong(-1);
        if (size < 0 || size > MAX_ENTRY_BYTES) {
            throw new IOException("its manifest gives no possible size for " + name);
        }
        return (int) size;
    }

    private InputStream stream(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new IOException("it lacks " + name);
        }
        return zip.getInputStream(entry);
    }

    private static InputException foreign(Path path) {
        return new InputException(path + " is not a mixhawkes fit. Give a file that was saved by "
                + Caller.phrase("`fit --out`", "mh_save()", "Fit.save()", "Fit.save()") + ".");
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }
}
