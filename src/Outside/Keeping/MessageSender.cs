using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Keeping;

/// <summary>Queues messages for the worker, so that checking one tree does not delay the timing of the next.</summary>
internal sealed class MessageSender
{
    private const long MostQueuedBytes = 8 << 20;
    private const long BytesOfAnyMessage = 100;

    private readonly Queue<KeeperMessage> _queue = [];
    private readonly BinaryWriter _writer;
    private long _queuedBytes;
    private bool _isDropping;

    public MessageSender(BinaryWriter writer)
    {
        _writer = writer;
        new Thread(WriteAll) { IsBackground = true }.Start();
    }

    /// <summary>Waits while the queue is full, which in turn holds up the program.</summary>
    public void Send(KeeperMessage message)
    {
        lock (_queue)
        {
            while (_queuedBytes > MostQueuedBytes && !_isDropping)
            {
                Monitor.Wait(_queue);
            }

            if (!_isDropping)
            {
                _queue.Enqueue(message);
                _queuedBytes += BytesOf(message);
                Monitor.PulseAll(_queue);
            }
        }
    }

    /// <summary>From now on nothing is queued, and nobody waits.</summary>
    public void DropAll()
    {
        lock (_queue)
        {
            _isDropping = true;
            Monitor.PulseAll(_queue);
        }
    }

    private static long BytesOf(KeeperMessage message) =>
        BytesOfAnyMessage + (message is PrintedTree tree ? tree.Text.Length : 0);

    private void WriteAll()
    {
        try
        {
            while (true)
            {
                Take().Write(_writer);
                _writer.Flush();
            }
        }
        catch (IOException)
        {
            DropAll();
        }
    }

    private KeeperMessage Take()
    {
        lock (_queue)
        {
            while (_queue.Count == 0)
            {
                Monitor.Wait(_queue);
            }

            var message = _queue.Dequeue();
            _queuedBytes -= BytesOf(message);
            Monitor.PulseAll(_queue);
            return message;
        }
    }
}
