package dev.basketrho.cli.cluster;

import java.util.HashMap;
import org.apache.flink.runtime.rest.HttpMethodWrapper;
import org.apache.flink.runtime.rest.messages.EmptyMessageParameters;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.ResponseBody;
import org.apache.flink.runtime.rest.messages.RuntimeMessageHeaders;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpResponseStatus;

/** Asks a cluster for its Flink version. Flink's own class for this request rejects an answer that lacks a field of this version. */
final class VersionRequest
        implements RuntimeMessageHeaders<EmptyRequestBody, VersionRequest.Answer, EmptyMessageParameters> {
    /** Takes whatever fields the cluster sends. */
    static final class Answer extends HashMap<String, Object> implements ResponseBody {
        private static final long serialVersionUID = 1;

        String version() {
            return String.valueOf(get("flink-version"));
        }
    }

    @Override
    public HttpMethodWrapper getHttpMethod() {
        return HttpMethodWrapper.GET;
    }

    @Override
    public String getTargetRestEndpointURL() {
        return "/config";
    }

    @Override
    public Class<EmptyRequestBody> getRequestClass() {
        return EmptyRequestBody.class;
    }

    @Override
    public EmptyMessageParameters getUnresolvedMessageParameters() {
        return EmptyMessageParameters.getInstance();
    }

    @Override
    public Class<Answer> getResponseClass() {
        return Answer.class;
    }

    @Override
    public HttpResponseStatus getResponseStatusCode() {
        return HttpResponseStatus.OK;
    }

    @Override
    public String getDescription() {
        return "Returns the cluster's Flink version.";
    }
}
