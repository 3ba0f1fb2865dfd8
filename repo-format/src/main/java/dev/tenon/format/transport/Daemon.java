package dev.tenon.format.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import org.apache.commons.io.IOUtils;
import org.eclipse.jgit.transport.PacketLineOut;

/** A connection to a git:// server, which knows neither users nor encryption. */
record Daemon(Socket socket, InputStream in, OutputStream out) implements Exchange {
    private static final int PORT = 9418;

    static Exchange open(Address address, String service, WaitLimit patience) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            patience.await(() -> {
                socket.connect(new InetSocketAddress(address.host(), address.port() == 0 ? PORT : address.port()));
                return socket;
            });
            OutputStream out = patience.bound(socket.getOutputStream());
            new PacketLineOut(out)
                    .writeString(service + " " + address.path() + "\0host=" + address.authority() + "\0"
                            + (service.equals(FETCH) ? "\0version=2\0" : ""));
            out.flush();
            return new Daemon(socket, patience.bound(socket.getInputStream()), out);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(socket);
    }
}
