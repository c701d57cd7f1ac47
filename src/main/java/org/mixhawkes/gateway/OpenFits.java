package org.mixhawkes.gateway;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.FitFile;

/**
 * A bridge sends a fit's bytes with every call. This keeps the opened fits, by their digest, for as long as memory
 * allows, and with them whatever slow results they have kept.
 */
final class OpenFits {
    private final Map<String, SoftReference<Posterior>> fits = new ConcurrentHashMap<>();

    Posterior read(Path file) {
        String digest = digest(file);
        SoftReference<Posterior> kept = fits.get(digest);
        Posterior fit = kept == null ? null : kept.get();
        if (fit == null) {
            fit = FitFile.read(file);
            fits.put(digest, new SoftReference<>(fit));
        }
        return fit;
    }

    void write(Posterior fit, Path file) {
        FitFile.write(fit, file);
        fits.put(digest(file), new SoftReference<>(fit));
    }

    private static String digest(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256", impossible);
        }
    }
}
