package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// tokenVariable holds the token, which must not show in the list of processes.
const tokenVariable = "NATS_TOKEN"

// access is the flags that say how to reach a server, or to be one.
type access struct {
	url, creds, nkey string
	ca, cert, key    string
	listen, folder   string
	own              *server.Server // the embedded one, or nil
}

func accessFlags(flags *flag.FlagSet) *access {
	a := &access{}
	flags.StringVar(&a.url, "server", "", "`URL` of a NATS server with JetStream; a token is read from $"+tokenVariable)
	flags.StringVar(&a.creds, "creds", "", "NATS credentials `FILE`")
	flags.StringVar(&a.nkey, "nkey", "", "NATS nkey seed `FILE`")
	flags.StringVar(&a.ca, "tls-ca", "", "`FILE` of the authority that signed the server's certificate")
	flags.StringVar(&a.cert, "tls-cert", "", "`FILE` of this side's certificate")
	flags.StringVar(&a.key, "tls-key", "", "`FILE` of its key")
	flags.StringVar(&a.listen, "listen", "",
		"`HOST:PORT` of the embedded server (default: loopback, and for serve port 4222)")
	flags.StringVar(&a.folder, "store", "",
		"`FOLDER` where the embedded server keeps its data (default for run: a temporary one)")
	return a
}

var errClosed = errors.New("the server has closed the connection")

// connect calls closed if the server ends the connection for good, as it does after refusing a token twice.
func (a *access) connect(url string, closed func(cause error)) (*nats.Conn, error) {
	opts := []nats.Option{
		nats.Name("sator"), nats.Timeout(3 * time.Second), nats.MaxReconnects(-1), nats.ReconnectWait(pause),
	}
	opts = append(opts, nats.ClosedHandler(func(conn *nats.Conn) {
		closed(fmt.Errorf("%w: %w", errClosed, cmp.Or(conn.LastError(), nats.ErrConnectionClosed)))
	}))
	if token := os.Getenv(tokenVariable); token != "" {
		opts = append(opts, nats.Token(token))
	}
	if a.creds != "" {
		opts = append(opts, nats.UserCredentials(a.creds))
	}
	if a.nkey != "" {
		opt, err := nats.NkeyOptionFromSeed(a.nkey)
		if err != nil {
			return nil, err
		}
		opts = append(opts, opt)
	}
	if a.own != nil { // its certificate need not be for any name of this machine
		return nats.Connect("", append(opts, nats.InProcessServer(a.own))...)
	}
	if a.ca != "" {
		opts = append(opts, nats.RootCAs(a.ca))
	}
	if a.cert != "" {
		opts = append(opts, nats.ClientCert(a.cert, a.key))
	}
	conn, err := nats.Connect(url, opts...)
	if err != nil {
		return nil, fmt.Errorf("cannot reach the server: %w", err)
	}
	return conn, nil
}

// embed starts a server in this process.
func (a *access) embed(defaultAddress string) (url string, stop func(), err error) {
	opts := &server.Options{JetStream: true, NoSigs: true, Authorization: os.Getenv(tokenVariable)}
	host, port, err := net.SplitHostPort(cmp.Or(a.listen, defaultAddress))
	if err == nil {
		opts.Port, err = strconv.Atoi(port)
	}
	if err != nil {
		return "", nil, fmt.Errorf("-listen: %w", err)
	}
	opts.Host, opts.Port = host, cmp.Or(opts.Port, server.RANDOM_PORT)
	if host == "localhost" {
		opts.Host = "127.0.0.1"
	}
	if !net.ParseIP(opts.Host).IsLoopback() && opts.Authorization == "" {
		return "", nil, fmt.Errorf("refusing to listen beyond loopback without credentials: set $%s", tokenVariable)
	}
	if a.cert != "" {
		files := &server.TLSConfigOpts{CertFile: a.cert, KeyFile: a.key}
		if opts.TLSConfig, err = server.GenTLSConfig(files); err != nil {
			return "", nil, err
		}
	}
	var release func()
	if opts.StoreDir, release, err = takeStore(a.folder); err != nil {
		return "", nil, err
	}
	// Otherwise a power cut could lose a task whose parent is known to be done.
	opts.SyncAlways = a.folder != ""
	s, err := server.NewServer(opts)
	if err != nil {
		release()
		return "", nil, err
	}
	stop = func() {
		s.Shutdown()
		s.WaitForShutdown()
		release()
	}
	s.Start()
	if !s.ReadyForConnections(5 * time.Second) {
		stop()
		return "", nil, errors.New("the embedded server did not start: is its port free, and its folder writable?")
	}
	a.own = s
	if host == "localhost" { // a certificate may be for the name alone
		return strings.Replace(s.ClientURL(), opts.Host, host, 1), stop, nil
	}
	return s.ClientURL(), stop, nil
}

// takeStore locks the folder for this server alone or, if it is "", makes a temporary one.
func takeStore(folder string) (path string, release func(), err error) {
	if folder == "" {
		path, err = os.MkdirTemp("", "sator-cluster-")
		return path, func() { _ = os.RemoveAll(path) }, err
	}
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return "", nil, err
	}
	file, err := os.OpenFile(filepath.Join(folder, "sator.lock"), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return "", nil, err
	}
	if err := lock(file); err != nil {
		_ = file.Close()
		return "", nil, fmt.Errorf("another server is using the store %s: wait for it, or reach it with -server (%w)",
			folder, err)
	}
	return folder, func() { _ = file.Close() }, nil
}
