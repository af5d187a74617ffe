using PMsMoea.Files;

namespace PMsMoea.Web.Histories;

/// <summary>Carries files that were dropped on the list of histories to the upload page, within one browser tab.</summary>
internal sealed class DroppedFiles
{
    private IReadOnlyList<SourceFile> _files = [];

    public void Put(IReadOnlyList<SourceFile> files) => _files = files;

    public IReadOnlyList<SourceFile> Take() => Interlocked.Exchange(ref _files, []);
}
