using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;

namespace PMsMoea.Web.Accounts;

/// <summary>Pages that strangers may see. They stand outside the app's router, so there is no way on from them without signing in.</summary>
internal static class Documents
{
    public static IResult Render<TDocument>(object parameters, int status = StatusCodes.Status200OK)
        where TDocument : IComponent => new RazorComponentResult<TDocument>(parameters) { StatusCode = status };

    public static IResult Notice(int status, string title, string text) => Render<NoticeDocument>(new { Title = title, Text = text }, status);
}
