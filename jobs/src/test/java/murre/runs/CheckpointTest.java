package murre.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.Supplement;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.settings.AnalysisSource;
import murre.store.Checkpoint;
import murre.store.Folder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String BIRDS = """
            formulas.phi = "~ 1 + (1 | id)"
            method = subsample, target-ess = 300
            subsample { count = 3, draws = 100, fraction = 0.05, particles = 30, two-step.particles = 6 }
            simulate { occasions = 6, marked = 300, values { "phi.intercept" = 0.8, "phi.sd[id]" = 0.7, p = 0.5 } }
            """;

    @TempDir
    Path folder;

    private AnalysisSource birds() throws IOException {
        return Stopped.simulated(AnalysisSource.parse(BIRDS, "a.conf", ""), folder);
    }

    private Path stopped(AnalysisSource source, int steps) {
        Path out = folder.resolve("stopped");
        assertThat(Stopped.fit(source, out, steps, new ArrayList<>())).isFalse();
        assertThat(out.toFile().list()).containsExactly(Checkpoint.NAME);
        return out;
    }

    private void assertSameAsUnbroken(AnalysisSource source, Path out) {
        Path unbroken = folder.resolve("unbroken");
        assertThat(Stopped.finish(source, unbroken)).noneMatch(line -> line.contains("Resuming"));
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(unbroken.toFile().list())
                .doesNotContain(Checkpoint.NAME);
        Arrays.stream(out.toFile().list())
                .filter(name -> name.endsWith(".csv"))
                .forEach(name -> assertThat(out.resolve(name)).hasSameBinaryContentAs(unbroken.resolve(name)));
    }

    /** A journal that holds every step of a finished fit leaves the next nothing to do. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            birds        | seed=1                                                   | remainders summarised full
            birds        | subsample.refine=false                                   | subsample remaining
            birds        | method=mcmc mcmc.sampler=augmentation                    | leg
            birds        | method=mcmc mcmc.iterations=10100 mcmc.chains=2          | leg
            open-spatial | mcmc.iterations=12 mcmc.warmup=10 mcmc.chains=2          | leg
            milleret     | mcmc.iterations=12 mcmc.warmup=10 mcmc.sampler=augmentation | leg
            """)
    void anyShareOfTheStepsLeadsToTheSameDraws(String name, String settings, String kinds) throws IOException {
        AnalysisSource source = name.equals("birds")
                ? birds()
                : Stopped.simulated(AnalysisSource.read("../conf/" + name + ".conf", note -> {}), folder);
        for (String setting : settings.split(" +")) {
            source = source.set(setting);
        }
        Job job = Analyses.job(ModelKinds.analysis(source), Progress.SILENT);
        Map<String, double[][]> steps = new LinkedHashMap<>();
        List<String> done = new ArrayList<>();
        StepCache cache = new StepCache() {
            @Override
            public Optional<double[][]> recall(String step) {
                return Optional.ofNullable(steps.get(step));
            }

            @Override
            public void keep(String step, double[][] result) {
                steps.put(step, Arrays.stream(result).map(double[]::clone).toArray(double[][]::new));
                done.add(step);
            }
        };
        double[][] draws = job.fit(Cluster.none(), cache, false)
                .fit()
                .draws()
                .orElseThrow()
                .values();
        assertThat(done.stream().map(step -> step.replaceFirst("-.*", ""))).contains(kinds.split(" "));
        List<String> lost = IntStream.range(0, done.size())
                .filter(i -> i % 2 == 1)
                .mapToObj(done::get)
                .toList();
        lost.forEach(steps::remove);
        done.clear();
        assertThat(job.fit(Cluster.none(), cache, false)
                        .fit()
                        .draws()
                        .orElseThrow()
                        .values())
                .isDeepEqualTo(draws);
        assertThat(done).isEqualTo(lost);
    }

    @Test
    void aStoppedRunSaysThatItResumes() throws IOException {
        AnalysisSource source = birds();
        Path out = stopped(source, 4);
        assertThat(Stopped.finish(source, out)).anyMatch(line -> line.matches("Resuming from .* with 4 steps done."));
        assertSameAsUnbroken(source, out);
    }

    @Test
    void damagedStepsAreDoneAgain() throws IOException {
        AnalysisSource source = birds();
        Path out = stopped(source, 4);
        List<Path> steps = Stopped.steps(out).stream()
                .map(out.resolve(Checkpoint.NAME)::resolve)
                .toList();
        Files.write(steps.get(0), Arrays.copyOf(Files.readAllBytes(steps.get(0)), 100));
        Files.write(steps.get(1), new byte[0]);
        byte[] flipped = Files.readAllBytes(steps.get(2));
        flipped[50] ^= 1;
        Files.write(steps.get(2), flipped);
        Files.writeString(out.resolve("checkpoint/manifest"), "format 1\ndata 12");
        List<String> said = Stopped.finish(source, out);
        assertThat(said)
                .filteredOn(line -> line.contains("that step is done again"))
                .hasSize(3);
        assertThat(said).anyMatch(line -> line.contains("manifest is damaged"));
        assertSameAsUnbroken(source, out);
    }

    @Test
    void otherDataOrSettingsAreRefusedAndTheCheckpointStays() throws IOException {
        Path weather =
                Files.writeString(folder.resolve("weather.csv"), "occasion,rain\n1,0\n2,3\n3,1\n4,0\n5,2\n6,1\n");
        AnalysisSource source = birds().set("data.occasions=" + weather).set("formulas.p=~ rain");
        Path out = stopped(source, 1);
        List<String> steps = Stopped.steps(out);
        assertThatThrownBy(() -> Stopped.finish(source.set("seed=2"), out))
                .hasMessageContaining("an unfinished run with other settings");
        String rain = Files.readString(weather);
        Files.writeString(weather, rain.replace("2,3", "2,4"));
        assertThatThrownBy(() -> Stopped.finish(source, out)).hasMessageContaining("an unfinished run with other data");
        Files.writeString(weather, rain);
        Files.writeString(folder.resolve("data.csv"), "late,110000\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Stopped.finish(source, out)).hasMessageContaining("an unfinished run with other data");
        assertThat(Stopped.steps(out)).isEqualTo(steps);
    }

    @Test
    void anotherRunsStepsAreNotMixedInEvenWithoutAManifest() throws IOException {
        AnalysisSource source = birds();
        Path out = stopped(source.set("seed=2"), 3);
        Files.delete(out.resolve("checkpoint/manifest"));
        Stopped.finish(source, out);
        assertSameAsUnbroken(source, out);
    }

    @Test
    void twoRunsCannotShareAFolder() throws IOException {
        AnalysisSource source = birds().set("method=ml");
        Path out = folder.resolve("out");
        try (Folder.Lock lock = Folder.at(out.toString()).lock().orElseThrow()) {
            lock.confirm();
            assertThatThrownBy(() -> Stopped.finish(source, out)).hasMessageContaining("another run is writing");
        }
        assertThat(out).doesNotExist();
        Stopped.finish(source, out);
    }

    @Test
    void withoutAFolderOfItsOwnARunFindsTheOneWhereItStopped() throws IOException {
        AnalysisSource source = birds();
        Path runs = Files.createDirectory(folder.resolve("runs"));
        Path out = Files.move(stopped(source, 3), runs.resolve("a-20200101-000000"));
        for (AnalysisSource next : List.of(source.set("method=ml"), source)) {
            Analysis analysis = ModelKinds.analysis(next);
            new Run(analysis, Analyses.job(analysis, Progress.SILENT), Cluster.none(), Progress.SILENT, () -> 0)
                    .under(Folder.at(runs.toString()), "a");
        }
        assertThat(runs.toFile().list()).hasSize(2);
        assertSameAsUnbroken(source, out);
    }

    @Test
    void resultsThatCannotAllBeWrittenDoNotAppear() throws IOException {
        Analysis analysis = ModelKinds.analysis(birds().set("method=ml"));
        Job job = Analyses.job(analysis, Progress.SILENT);
        Consumer<Writer> full = text -> {
            throw new UncheckedIOException(new IOException("No space left on device"));
        };
        Job failing = new Job() {
            @Override
            public DataIdentity identity() {
                return job.identity();
            }

            @Override
            public FitResult fit(Cluster cluster, StepCache cache, boolean supplemented) {
                return job.fit(cluster, cache, false)
                        .with(Supplement.of(List.of(), Map.of("sites.csv", full), page -> {}));
            }
        };
        Run run = new Run(analysis, job, Cluster.none(), Progress.SILENT, () -> 0);
        Path out = folder.resolve("out");
        assertThatThrownBy(() -> new Run(analysis, failing, Cluster.none(), Progress.SILENT, () -> 0)
                        .into(Folder.at(out.toString()), Optional.empty()))
                .hasMessageContaining("sites.csv: No space left on device");
        assertThat(out.toFile().list()).containsExactly(Checkpoint.NAME);
        run.into(Folder.at(out.toString()), Optional.empty());
        assertThat(out.toFile().list()).contains("summary.csv", "run.json").doesNotContain(Checkpoint.NAME);
    }
}
