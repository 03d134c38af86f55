// These tests mostly wait on sockets and on flights in real time.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]
