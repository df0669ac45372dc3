package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** An S3 server on loopback, with the bucket {@code ringing}. */
final class S3 implements AutoCloseable {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path folder = Files.createTempDirectory(TARGET, "s3");
    private final String endpoint;
    private final Command server;

    S3() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            endpoint = "http://127.0.0.1:" + free.getLocalPort();
        }
        Path properties = Files.write(
                folder.resolve("s3proxy.conf"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=none",
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=transient",
                        "jclouds.identity=none",
                        "jclouds.credential=none"));
        server = Command.start(
                Path.of(System.getProperty("java.home"), "bin/java"),
                List.of("-jar", TARGET.resolve("s3proxy/s3proxy.jar"), "--properties", properties));
        server.says("Started");
        send("PUT", "", new byte[0]);

        Configuration site = new Configuration(false);
        Map.of(
                        "endpoint", endpoint,
                        "endpoint.region", "us-east-1",
                        "path.style.access", "true",
                        "aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key", "ringer",
                        "secret.key", "secret",
                        "create.conditional.enabled", "false")
                .forEach((key, value) -> site.set("fs.s3a." + key, value));
        try (OutputStream out = Files.newOutputStream(folder.resolve("core-site.xml"))) {
            site.writeXml(out);
        }
    }

    /** The launcher's command line. Only {@code HADOOP_CONF_DIR} says where the server is. */
    ProcessBuilder murre(Object... arguments) {
        ProcessBuilder line = Command.line(
                Command.ROOT.resolve("murre"), Command.line(arguments).command());
        line.environment().put("HADOOP_CONF_DIR", folder.toString());
        line.environment().put("CLASSPATH", TARGET.resolve("s3a") + "/*");
        return line;
    }

    private byte[] send(String method, String path, byte[] body) throws Exception {
        HttpResponse<byte[]> response = client.send(
                HttpRequest.newBuilder(URI.create(endpoint + "/ringing" + path))
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode()).as("%s %s", method, path).isEqualTo(200);
        return response.body();
    }

    void put(Path file, String key) throws Exception {
        send("PUT", "/" + key, Files.readAllBytes(file));
    }

    /** The keys that start so. */
    List<String> list(String prefix) throws Exception {
        return Pattern.compile("<Key>(.*?)</Key>")
                .matcher(new String(send("GET", "?prefix=" + prefix, new byte[0]), StandardCharsets.UTF_8))
                .results()
                .map(key -> key.group(1))
                .toList();
    }

    /** Copies a folder out. */
    Path get(String name) throws Exception {
        Path copy = Files.createTempDirectory(TARGET, "fetched");
        for (String key : list(name + "/")) {
            if (!key.endsWith("/")) {
                Files.createDirectories(copy.resolve(key).getParent());
                Files.write(copy.resolve(key), send("GET", "/" + key, new byte[0]));
            }
        }
        return copy.resolve(name);
    }

    @Override
    public void close() {
        server.close();
    }
}
