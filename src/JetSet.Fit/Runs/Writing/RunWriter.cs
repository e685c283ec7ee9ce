using JetSet.Fit.Objective;
using Serilog;

namespace JetSet.Fit;

/// <summary>
/// Writes one fit into a run folder. Nothing is written until the fit is under way, and an earlier result stays whole
/// until the new one is. So a fit that is refused, fails or is killed destroys nothing, even with --force.
/// </summary>
internal sealed class RunWriter : ICheckpointStore, IDisposable
{
    private readonly Request _request;
    private readonly RunOutline _outline;
    private readonly RunLog _log;
    private readonly RunFolderLock _folderLock;
    private readonly Admission _admission;
    private readonly Lock _gate = new();
    private bool _hasBegun;

    /// <summary>Takes the folder, and refuses a fit that may not write there.</summary>
    public RunWriter(string folder, Request request, RunOutline outline, RunLog log, RunOptions options)
    {
        if (options.Force && options.Resume)
        {
            throw new InputException("--force starts a run afresh and --resume goes on with it. Give one of them.");
        }

        Folder = folder;
        _request = request;
        _outline = outline;
        _log = log;
        _folderLock = new RunFolderLock(folder);
        try
        {
            StagedFiles.Recover(folder, Logger);
            _admission = Admission.Of(folder, request, options);
            UsersFiles.CheckNoneIsInTheWay(folder, outline.AllFiles, _admission.Earlier);
            UsersFiles.CheckNoneIsAnInput(folder, EarlierFiles.Keys);
        }
        catch
        {
            _folderLock.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    public ILogger Logger => _log.Logger;

    /// <summary>Whether the fit goes on with the folder's own run, and not with one that is to replace it.</summary>
    public bool ContinuesEarlierRun => _admission is { Resumes: true, Replaces: false };

    /// <summary>Whether that run was begun by release 1.0.0, which knew no scans and no bins.</summary>
    public bool ContinuesReleasedRun =>
        ContinuesEarlierRun && _admission.Earlier is { FormatVersion: 1 } or { ReadsAsReleased: true };

    private IReadOnlyDictionary<string, string?> EarlierFiles =>
        _admission.Earlier?.Files ?? new Dictionary<string, string?>();

    /// <summary>Where the manifest, the log and the checkpoint are while the fit is under way.</summary>
    private string WorkingFolder => _admission.Replaces ? Path.Combine(Folder, RunFiles.NextFolder) : Folder;

    private string CheckpointPath => Path.Combine(WorkingFolder, RunFiles.Checkpoint);

    /// <summary>Starts to write. Later calls do nothing.</summary>
    public void Begin()
    {
        lock (_gate)
        {
            if (_hasBegun)
            {
                return;
            }

            if (_admission is { Replaces: true, Resumes: false })
            {
                FileSystem.DeleteFolder(WorkingFolder);
            }

            AtomicFile.RemovePartials(Folder, RunFiles.All);
            ClaimWorkingFiles();
            _log.WriteTo(Path.Combine(WorkingFolder, RunFiles.Log));
            _hasBegun = true;
        }
    }

    public byte[]? Load() =>
        _admission.Resumes && File.Exists(CheckpointPath) ? File.ReadAllBytes(CheckpointPath) : null;

    public void Save(ReadOnlySpan<byte> state)
    {
        Begin();
        byte[] bytes = state.ToArray();
        AtomicFile.Write(CheckpointPath, stream => stream.Write(bytes));
    }

    /// <summary>Tells the user of a fit that was stopped how to go on, if it has a checkpoint.</summary>
    public void AdviseResume()
    {
        if (!(_hasBegun || _admission.Resumes) || !File.Exists(CheckpointPath))
        {
            return;
        }

        Logger.Information(
            "The chains are saved in {Folder}. Run the same command with --resume{InPlaceOfForce} to go on.",
            Folder,
            _admission.Replaces && !_admission.Resumes ? " in place of --force" : "");
    }

    /// <summary>Puts the result and its report in place.</summary>
    /// <param name="writeResult">Writes the result's files into the folder that it is given.</param>
    /// <param name="writeReport">Writes the tables, the figures and the page into the folder that it is given.</param>
    public void Publish(Action<string> writeResult, Action<string> writeReport)
    {
        Begin();

        // An earlier run makes way only for a new one that is whole. With none to lose, the chain is put in place
        // first, so that a fault in the drawing cannot hold it back.
        bool protectsEarlierRun = _admission.Replaces || RunFiles.Has(Folder, RunFiles.Run);
        using var staged = new StagedFiles(Folder, Logger);
        writeResult(staged.Folder);
        if (protectsEarlierRun)
        {
            writeReport(staged.Folder);
        }

        Manifest manifest = CommitResult(staged, NewManifest() with { Complete = protectsEarlierRun });
        Logger.Information("Wrote the result to {Folder}", Folder);
        if (!protectsEarlierRun)
        {
            AddReport(manifest, writeReport);
        }
    }

    public void Dispose() => _folderLock.Dispose();

    private Manifest NewManifest() => new()
    {
        Request = _request.Values,
        ReadsAsReleased = ContinuesReleasedRun,
        Files = _outline.WorkingFiles.ToDictionary(name => name, _ => (string?)null),
    };

    /// <summary>Records the log and the checkpoint as the run's own, before either is written.</summary>
    private void ClaimWorkingFiles()
    {
        Manifest manifest = NewManifest();
        if (!ContinuesEarlierRun)
        {
            manifest.Write(WorkingFolder);
            return;
        }

        // The manifest goes on describing the result that is there, until a new one takes its place.
        Manifest earlier = _admission.Earlier!;
        string[] unclaimed = [.. _outline.WorkingFiles.Except(EarlierFiles.Keys)];
        if (unclaimed.Length > 0 || earlier.FormatVersion < Manifest.NewestVersion)
        {
            var files = EarlierFiles.UnionBy(manifest.Files!, file => file.Key).ToDictionary();
            Manifest claimed = earlier with
            {
                FormatVersion = Manifest.NewestVersion,
                Files = files,
                ReadsAsReleased = manifest.ReadsAsReleased,
            };
            claimed.Write(Folder);
        }
    }

    private Manifest CommitResult(StagedFiles staged, Manifest manifest)
    {
        if (!_admission.Replaces)
        {
            return staged.Commit(manifest, EarlierFiles.ExceptBy(_outline.WorkingFiles, file => file.Key));
        }

        // They are copied and not moved, so that the fit can still be resumed if the commit is never made.
        _log.CloseFile();
        foreach (string name in _outline.WorkingFiles)
        {
            staged.CopyIn(Path.Combine(WorkingFolder, name));
        }

        Manifest committed = staged.Commit(manifest, EarlierFiles, endsReplacement: true);
        _log.WriteTo(Path.Combine(Folder, RunFiles.Log));
        return committed;
    }

    private void AddReport(Manifest manifest, Action<string> writeReport)
    {
        using var staged = new StagedFiles(Folder, Logger);
        bool isWhole = false;
        try
        {
            writeReport(staged.Folder);
            isWhole = true;
        }
        finally
        {
            // One figure that fails does not cost the tables and the other figures.
            staged.Commit(manifest with { Complete = isWhole }, superseded: []);
        }
    }
}
