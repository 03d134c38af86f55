// These tests mostly wait on sockets and on flights in real time.
[assembly: Xunit.v3.Parallelization(MaxThreads = 6)]
