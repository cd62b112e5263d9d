package org.tuneioc.testing;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.IllegalConnectorArgumentsException;
import com.sun.jdi.connect.ListeningConnector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An IOC in a process of its own that can be made to stand still. */
public final class PausableIoc implements AutoCloseable {
    /** What stops it. */
    public enum Pause {
        /** Java code stands still, and native code runs until it returns. A debugger's suspension does just that. */
        COLLECTION,
        /** All threads stand still, and their system calls are interrupted. */
        SIGSTOP
    }

    public final RunningIoc ioc;

    private final @Nullable VirtualMachine debuggee;

    /** Its kill is quicker than a new process. */
    private final Writer shell;

    public PausableIoc(Pause pause, Path stateDirectory, String... arguments) throws IOException {
        var program = new ArrayList<>(Product.atFullSpeed());
        CompletableFuture<@Nullable VirtualMachine> attached = CompletableFuture.completedFuture(null);
        if (pause == Pause.COLLECTION) {
            ListeningConnector debugger = Bootstrap.virtualMachineManager().listeningConnectors().stream()
                    .filter(connector -> connector.transport().name().equals("dt_socket"))
                    .findFirst()
                    .orElseThrow();
            var options = debugger.defaultArguments();
            options.get("localAddress").setValue("127.0.0.1");
            String port = call(() -> debugger.startListening(options)).get().replaceAll(".*:", "");
            options.get("port").setValue(port);
            program.add(1, "-agentlib:jdwp=transport=dt_socket,suspend=n,address=127.0.0.1:" + port);
            attached = CompletableFuture.supplyAsync(call(() -> {
                VirtualMachine machine = debugger.accept(options);
                debugger.stopListening(options);
                return machine;
            }));
        }
        ioc = new RunningIoc(RunningIoc.command(program, stateDirectory, arguments));
        debuggee = attached.join();
        shell = new ProcessBuilder("sh").start().outputWriter();
    }

    public void pause() throws IOException {
        if (debuggee == null) {
            signal("STOP");
        } else {
            debuggee.suspend();
        }
    }

    public void resume() throws IOException {
        if (debuggee == null) {
            signal("CONT");
        } else {
            debuggee.resume();
        }
    }

    @Override
    public void close() throws IOException {
        try (shell) {
            ioc.close();
        }
    }

    private void signal(String name) throws IOException {
        shell.write("kill -" + name + " " + ioc.process().pid() + "\n");
        shell.flush();
    }

    private interface DebuggerCall<T> {
        T call() throws IOException, IllegalConnectorArgumentsException;
    }

    private static <T> Supplier<T> call(DebuggerCall<T> call) {
        return () -> {
            try {
                return call.call();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (IllegalConnectorArgumentsException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
